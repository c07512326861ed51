package dev.locklab.locks.waiting;

/**
 * Spinning that is bounded by time. A count of {@link Thread#onSpinWait} calls bounds nothing: one
 * call takes some 50 ns on one processor, and no time at all on another.
 *
 * <pre>{@code
 * for (Spin spin = Spin.upTo(2_000); spin.pause(); ) {
 *   if (tryAcquire()) {
 *     return true;
 *   }
 * }
 * }</pre>
 *
 * <p>On one CPU every spin ends at once, since the awaited thread cannot run meanwhile. A spin also
 * ends if the clock does not move. A clock that ticks in milliseconds would make it far too long,
 * and a model checker, which stops the clock, would never reach the code after it.
 */
public final class Spin {
  /** The length of one spin, where an option or a constant counts them. */
  public static final long NANOS = 25;

  // Enough to outlast a tick of 100 ns, as on Windows. From 10 rounds on, Lincheck would let the
  // holder finish, and so would never see a waiter go to sleep.
  private static final int PAUSES_ON_A_STILL_CLOCK = 8;
  private static final boolean PAYS = Runtime.getRuntime().availableProcessors() > 1;

  private final long start = System.nanoTime();
  private final long nanos;
  private int pauses;

  private Spin(long nanos) {
    this.nanos = nanos;
  }

  /** Returns whether another thread can run while this one spins. */
  public static boolean pays() {
    return PAYS;
  }

  /** Starts a spin of at most {@code nanos}, for the calling thread alone. */
  public static Spin upTo(long nanos) {
    return new Spin(nanos);
  }

  /** Pauses for a moment and returns true, unless the spin is over. */
  public boolean pause() {
    return pause(nanos, System.nanoTime() - start, pauses++);
  }

  /** Pauses unless a spin of {@code nanos} is over after this much time and this many pauses. */
  static boolean pause(long nanos, long elapsed, int pauses) {
    if (!PAYS || elapsed >= nanos || (elapsed == 0 && pauses >= PAUSES_ON_A_STILL_CLOCK)) {
      return false;
    }
    Thread.onSpinWait();
    return true;
  }

  /** Keeps the CPU for {@code nanos}. It allocates nothing, so a release may call it. */
  public static void forNanos(long nanos) {
    long start = System.nanoTime();
    long elapsed = 0;
    for (int pauses = 0; pause(nanos, elapsed, pauses); pauses++) {
      elapsed = System.nanoTime() - start;
    }
  }
}
