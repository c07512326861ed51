package dev.locklab.agent.profile;

import java.util.concurrent.locks.LockSupport;

/**
 * Nanoseconds since the profile began, always above zero. Reading the exact time costs about as
 * much as taking a lock, so a thread also publishes a coarse time, which costs one load.
 */
final class Clock {
  // On a busy machine each tick preempts a thread, which may hold a lock.
  static final long TICK_NANOS = 5_000_000;

  private static final long ORIGIN = System.nanoTime() - 1;
  private static volatile long lastTick = 1;
  private static volatile long tickBefore;

  private Clock() {}

  static long exact() {
    return System.nanoTime() - ORIGIN;
  }

  static long coarse() {
    return lastTick;
  }

  /** Returns whether a whole tick has passed since {@code time}, which is exact or coarse. */
  static boolean isLongAgo(long time) {
    return tickBefore > time;
  }

  /** Keeps the coarse time going, for ever. */
  static void tick() {
    while (true) {
      Thread.interrupted(); // A program may interrupt all threads, and then parking would spin.
      LockSupport.parkNanos(TICK_NANOS);
      tickBefore = lastTick;
      lastTick = exact();
    }
  }
}
