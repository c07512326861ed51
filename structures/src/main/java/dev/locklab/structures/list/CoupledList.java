package dev.locklab.structures.list;

import static java.util.Objects.requireNonNull;

import dev.locklab.structures.internal.Walk;
import java.util.AbstractCollection;
import java.util.Iterator;
import java.util.Spliterator;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * What the lists with many locks share. A subclass supplies one traversal, in which it takes the
 * next lock before it lets go of the last. No thread can then overtake another, so operations take
 * effect in the order in which they locked the head.
 */
abstract class CoupledList<E> extends AbstractCollection<E> {
  /** A link of the list. One without an element only carries a lock. */
  static class Link<E> {
    final @Nullable E element;

    // Written under a lock, and volatile for iterators, which take none. A removed link keeps it,
    // and insertion is at the head only, so an iterator on a removed link misses nothing.
    volatile @Nullable Link<E> next;

    Link(@Nullable E element) {
      this.element = element;
    }
  }

  /** What a traversal does with the link that it was looking for. */
  enum Then {
    KEEP,
    UNLINK
  }

  abstract Link<E> head();

  /** Tests the links with elements, each under its lock, and returns whether one was wanted. */
  abstract boolean find(Predicate<Link<E>> wanted, Then then);

  @Override
  public boolean contains(@Nullable Object target) {
    return target != null && find(link -> target.equals(link.element), Then.KEEP);
  }

  @Override
  public boolean remove(@Nullable Object target) {
    return target != null && find(link -> target.equals(link.element), Then.UNLINK);
  }

  @Override
  public boolean isEmpty() {
    return !find(link -> true, Then.KEEP);
  }

  /** Counts the elements, in linear time: a shared counter would undo the point of many locks. */
  @Override
  public int size() {
    int[] count = {0};
    find(link -> ++count[0] == Integer.MAX_VALUE, Then.KEEP);
    return count[0];
  }

  /** Returns an iterator that takes no lock. Its {@code remove} searches from the head. */
  @Override
  public Iterator<E> iterator() {
    return new Walk<Link<E>, E>(
        after(head()),
        CoupledList::after,
        link -> requireNonNull(link.element),
        link -> find(other -> other == link, Then.UNLINK));
  }

  @Override
  public Spliterator<E> spliterator() {
    return Walk.spliterator(this, Spliterator.ORDERED);
  }

  private static <E> @Nullable Link<E> after(Link<E> start) {
    Link<E> link = start.next;
    while (link != null && link.element == null) {
      link = link.next;
    }
    return link;
  }
}
