package dev.locklab.primitives;

import static java.util.Objects.requireNonNull;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A padded holder that also keeps the object it holds away from those of other holders, although
 * that object's class is not ours to pad.
 *
 * <p>The holder points to a chain of spacers beside the object. Allocation, sliding compaction and
 * depth-first copying put the chain next to the object. Breadth-first copying puts one spacer next
 * to each level of it, such as a {@code ReentrantLock} and its inner synchronizer. No collector
 * promises this; extend {@link Padded} where you can.
 *
 * @param <T> the held object's type
 */
public class Isolated<T> extends Padded {
  private static final class Spacer extends Padded {
    @SuppressWarnings("unused")
    private final @Nullable Spacer next;

    Spacer(int levels) {
      next = levels > 1 ? new Spacer(levels - 1) : null;
    }
  }

  private final T value;

  @SuppressWarnings("unused")
  private final Spacer spacer;

  /** Makes the object here, so that it is allocated between the padding and the spacers. */
  public Isolated(Supplier<? extends T> factory) {
    value = requireNonNull(factory.get(), "the supplier returned null");
    spacer = new Spacer(2);
  }

  /** Returns the held object. */
  public final T get() {
    return value;
  }
}
