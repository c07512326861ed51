package dev.locklab.locks.waiting;

import java.util.function.BooleanSupplier;

/**
 * Lets a thread on a rare path wait, so that a thread on a frequent path needs no fence.
 *
 * <p>The frequent thread writes x and then reads y. The rare one writes y with a fence, outwaits,
 * and reads x. If the first missed y, its write of x had been issued by then, and has left its
 * processor's store buffer after the wait. The buffer also empties while its thread is descheduled.
 *
 * <p>The Java memory model proves none of this. It sets no time limit for a store, and it lets a
 * compiler move the read ahead of a release store, which HotSpot does not do. Mutual exclusion must
 * therefore never depend on it.
 */
public final class StoresInFlight {
  // A store mostly arrives within 1 us. On a virtual machine, the slowest of millions took 56.
  private static final long NANOS = 100_000;
  // The pause between two looks, which leaves the cache line to the store.
  private static final long NANOS_PER_LOOK = 500;
  // Enough to outlast a tick of 1 us. Lincheck stops the clock, and calls 50 rounds a livelock.
  private static final int PAUSES_ON_A_STILL_CLOCK = 40;

  private StoresInFlight() {}

  /** Spins until earlier stores have arrived; returns true if {@code moot} said so sooner. */
  public static boolean outwait(BooleanSupplier moot) {
    // Not Spin, which ends at once on "one CPU": that may be a quota spread over several.
    long start = System.nanoTime();
    long nextLook = NANOS_PER_LOOK;
    for (long pauses = 0, waited = 0; waited < NANOS; pauses++) {
      if (waited == 0 && pauses == PAUSES_ON_A_STILL_CLOCK) {
        break;
      }
      if (waited >= nextLook) {
        if (moot.getAsBoolean()) {
          return true;
        }
        nextLook = waited + NANOS_PER_LOOK;
      }
      Thread.onSpinWait();
      waited = System.nanoTime() - start;
    }
    return false;
  }
}
