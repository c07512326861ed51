package dev.locklab.locks.waiting;

/**
 * Spinning that is bounded by time. A count of {@link Thread#onSpinWait} calls bounds nothing: one
 * call takes some 50 ns on one processor, and no time at all on another.
 *
 * <pre>{@code
 * for (long end = Spin.endIn(2_000); Spin.pauseBefore(end); ) {
 *   if (tryAcquire()) {
 *     return true;
 *   }
 * }
 * }</pre>
 *
 * <p>On one CPU every spin ends at once, since the awaited thread cannot run meanwhile.
 */
public final class Spin {
  private static final boolean PAYS = Runtime.getRuntime().availableProcessors() > 1;

  private Spin() {}

  /** Returns whether another thread can run while this one spins. */
  public static boolean pays() {
    return PAYS;
  }

  /** Returns the end of a spin that starts now, for {@link #pauseBefore}. */
  public static long endIn(long nanos) {
    return System.nanoTime() + nanos;
  }

  /** Pauses for a moment and returns true, unless the spin is over. */
  public static boolean pauseBefore(long end) {
    if (!PAYS || System.nanoTime() - end >= 0) {
      return false;
    }
    Thread.onSpinWait();
    return true;
  }

  /** Keeps the CPU for {@code nanos}, without touching shared memory. */
  public static void forNanos(long nanos) {
    long end = endIn(nanos);
    // A pause takes more than a nanosecond, so the count matters only if the clock stands still.
    for (long pauses = 0; pauses < nanos && pauseBefore(end); pauses++) {
      // The pause is all there is to do.
    }
  }
}
