package dev.locklab.structures.internal;

import java.util.Collection;
import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * An iterator that moves from position to position, one ahead of its caller, so that {@code next}
 * can keep the promise of {@code hasNext} whatever other threads remove.
 *
 * @param <P> a position, such as a node
 * @param <E> the elements' type
 */
public final class Walk<P, E> implements Iterator<E> {
  private final Function<P, @Nullable P> step;
  private final Function<P, E> element;
  private final Consumer<P> remover;
  private @Nullable P ahead;
  private @Nullable P returned;

  /** Starts at {@code first}; a null position is the end. */
  public Walk(
      @Nullable P first,
      Function<P, @Nullable P> step,
      Function<P, E> element,
      Consumer<P> remover) {
    this.ahead = first;
    this.step = step;
    this.element = element;
    this.remover = remover;
  }

  /** Returns a spliterator that, unlike the default one, does not count on a constant size. */
  public static <E> Spliterator<E> spliterator(Collection<E> source, int characteristics) {
    return Spliterators.spliterator(
        source, Spliterator.CONCURRENT | Spliterator.NONNULL | characteristics);
  }

  @Override
  public boolean hasNext() {
    return ahead != null;
  }

  @Override
  public E next() {
    P position = ahead;
    if (position == null) {
      throw new NoSuchElementException();
    }
    ahead = step.apply(position);
    returned = position;
    return element.apply(position);
  }

  @Override
  public void remove() {
    if (returned == null) {
      throw new IllegalStateException("remove must follow next");
    }
    remover.accept(returned);
    returned = null;
  }
}
