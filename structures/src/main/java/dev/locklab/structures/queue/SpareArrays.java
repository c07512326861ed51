package dev.locklab.structures.queue;

import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The arrays that a {@link Ring} has used, held weakly. A queue that fills and drains again and
 * again thus allocates nothing, while the collector can still take all that is not in use.
 */
final class SpareArrays {
  private final List<WeakReference<@Nullable Object[]>> arrays = new ArrayList<>();

  /** Returns the array of this length. The caller empties an array when it stops using it. */
  @Nullable Object[] ofLength(int length) {
    for (int index = arrays.size() - 1; index >= 0; index--) {
      @Nullable Object[] spare = arrays.get(index).get();
      if (spare == null) {
        arrays.remove(index);
      } else if (spare.length == length) {
        return spare;
      }
    }
    @Nullable Object[] made = new Object[length];
    arrays.add(new WeakReference<>(made));
    return made;
  }
}
