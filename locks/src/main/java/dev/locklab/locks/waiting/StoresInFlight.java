package dev.locklab.locks.waiting;

import java.util.function.BooleanSupplier;

/**
 * Lets a thread on a rare path wait, so that a thread on a frequent path needs no fence.
 *
 * <p>The frequent thread writes x and then reads y. The rare one writes y with a fence, outwaits,
 * and reads x. If the first missed y, its write of x had been issued by then, and has left its
 * processor's store buffer after the wait. A thread that loses its processor empties that buffer at
 * once, so scheduling does not matter.
 *
 * <p>The Java memory model proves none of this. It sets no time limit for a store, and it lets a
 * compiler move the read ahead of a release store, which HotSpot does not do. Mutual exclusion must
 * therefore never depend on it.
 */
public final class StoresInFlight {
  // Some fifty transfers of a cache line between processors.
  private static final long NANOS = 10_000;
  // Reading the clock takes more than 4 ns, so this matters only if the clock stands still.
  private static final long MOST_LOOKS = NANOS / 4;

  private StoresInFlight() {}

  /** Spins until earlier stores of other threads have arrived, or until that is {@code moot}. */
  public static void outwait(BooleanSupplier moot) {
    // Not Spin, which ends at once on "one CPU": that may be a quota spread over several.
    long start = System.nanoTime();
    for (long look = 0; look < MOST_LOOKS && System.nanoTime() - start < NANOS; look++) {
      if (moot.getAsBoolean()) {
        return;
      }
      Thread.onSpinWait();
    }
  }
}
