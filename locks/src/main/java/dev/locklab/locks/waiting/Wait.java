package dev.locklab.locks.waiting;

import static java.util.concurrent.TimeUnit.NANOSECONDS;

import java.util.concurrent.atomic.AtomicInteger;

/** The values of the {@code wait} option: what a thread does until its turn comes. */
public enum Wait {
  /** Keeps the CPU. */
  SPIN,
  /** Offers the CPU to another thread, but stays runnable. */
  YIELD,
  /** Sleeps. */
  PARK;

  private static final int ROUNDS_BEFORE_SLEEP = 32;
  private static final long FIRST_NAP_NANOS = 15_625;
  private static final int NAP_DOUBLINGS = 6;
  private static final long NAP_NANOS_PER_RIVAL = 25_000;
  private static final AtomicInteger NAPPING = new AtomicInteger();

  /**
   * Returns whether a thread that has waited this long should sleep.
   *
   * <p>Virtual threads are not preempted, and those that yield can keep a woken holder off its
   * carrier for ever, so they end up sleeping under every policy.
   */
  public boolean sleepsFrom(long round) {
    return round >= ROUNDS_BEFORE_SLEEP && (this == PARK || VirtualThreads.isCurrent());
  }

  /** Passes the time between two looks at a lock, for a thread that nobody will wake. */
  public void pause(long round) {
    pause(round, Integer.MAX_VALUE);
  }

  /** Like {@link #pause(long)}, for a thread that knows how many are {@code ahead} of it. */
  public void pause(long round, int ahead) {
    if (sleepsFrom(round)) {
      // Naps lengthen with the crowd. A carrier that is never done with waking pollers does not get
      // round to a holder that waits in another of the scheduler's queues.
      long rivals = Math.min(ahead, NAPPING.getAndIncrement());
      try {
        nap(
            (FIRST_NAP_NANOS << Math.min(round - ROUNDS_BEFORE_SLEEP, NAP_DOUBLINGS))
                + rivals * NAP_NANOS_PER_RIVAL);
      } finally {
        NAPPING.decrementAndGet();
      }
    } else if (this == YIELD) {
      Thread.yield();
    } else {
      Thread.onSpinWait();
    }
  }

  /** Keeps the CPU for {@code spins} spin-wait hints, without touching memory. */
  public static void spin(int spins) {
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
