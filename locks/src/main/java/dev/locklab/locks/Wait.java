package dev.locklab.locks;

import static java.util.concurrent.TimeUnit.NANOSECONDS;

/** The values of the {@code wait} option: what a thread does until its turn comes. */
enum Wait {
  /** Keeps the CPU. */
  SPIN,
  /** Offers the CPU to another thread, but stays runnable. */
  YIELD,
  /** Sleeps. */
  PARK;

  private static final int ROUNDS_BEFORE_SLEEP = 32;
  private static final int FIRST_NAP_NANOS = 15_625;
  private static final int NAP_DOUBLINGS = 6;

  /**
   * Passes the time between two looks at a lock, for a thread that nobody will wake.
   *
   * <p>Virtual threads are not preempted, and those that yield can keep a woken holder off its
   * carrier for ever, so they end up sleeping under every policy.
   */
  void pause(long round) {
    if (round >= ROUNDS_BEFORE_SLEEP && (this == PARK || VirtualThreads.isCurrent())) {
      nap(FIRST_NAP_NANOS << Math.min(round - ROUNDS_BEFORE_SLEEP, NAP_DOUBLINGS));
    } else if (this == YIELD) {
      Thread.yield();
    } else {
      Thread.onSpinWait();
    }
  }

  /** Keeps the CPU for {@code spins} spin-wait hints, without touching memory. */
  static void spin(int spins) {
    for (int i = 0; i < spins; i++) {
      Thread.onSpinWait();
    }
  }

  /** Really sleeps, even with the interrupt flag or a park permit set, and keeps the flag. */
  private static void nap(long nanos) {
    boolean interrupted = Thread.interrupted();
    try {
      NANOSECONDS.sleep(nanos);
    } catch (InterruptedException e) {
      interrupted = true;
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
