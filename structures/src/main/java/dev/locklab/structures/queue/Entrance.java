package dev.locklab.structures.queue;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.NANOSECONDS;

import java.util.concurrent.locks.Lock;

/**
 * Takes a lock so that an interrupt or a deadline ends the wait, as far as the lock allows that. A
 * lock that throws {@link UnsupportedOperationException} is asked in the next simpler way from then
 * on, and at last with {@code lock()}.
 */
@SuppressWarnings("LockNotBeforeTry") // The caller unlocks.
final class Entrance {
  /** What {@link #enterWithin} returns if it did not get the lock. */
  static final long TOO_LATE = -1;

  // How long a timed call waits for the lock before its own time counts. Without this,
  // offer(element, 0, SECONDS) would report a full queue whenever another thread was passing
  // through, or had lost its core for a few time slices. It also spares most calls the clock,
  // which costs more than a free lock.
  private static final long GRACE_NANOS = MILLISECONDS.toNanos(50);

  private final Lock lock;

  // Read and written racily: a thread that misses the news only gets the exception once more.
  private boolean lacksInterrupts;
  private boolean lacksTimeouts;

  Entrance(Lock lock) {
    this.lock = lock;
  }

  /** Takes the lock, unless the thread is interrupted. */
  void enter() throws InterruptedException {
    throwIfInterrupted();
    if (!lacksInterrupts) {
      try {
        lock.lockInterruptibly();
        return;
      } catch (UnsupportedOperationException e) {
        lacksInterrupts = true;
      }
    }
    lock.lock();
  }

  /** Takes the lock and returns how much of the time is left, zero or more, or gives up. */
  long enterWithin(long timeoutNanos) throws InterruptedException {
    throwIfInterrupted();
    long nanos = Math.max(0, timeoutNanos);
    if (!lacksTimeouts) {
      try {
        return lock.tryLock(GRACE_NANOS, NANOSECONDS) ? nanos : keepTrying(nanos - GRACE_NANOS);
      } catch (UnsupportedOperationException e) {
        lacksTimeouts = true;
      }
    }
    long start = System.nanoTime();
    enter();
    return left(nanos, start);
  }

  private long keepTrying(long nanos) throws InterruptedException {
    long start = System.nanoTime();
    return nanos > 0 && lock.tryLock(nanos, NANOSECONDS) ? left(nanos, start) : TOO_LATE;
  }

  private static long left(long nanos, long start) {
    return Math.max(0, nanos - (System.nanoTime() - start));
  }

  private static void throwIfInterrupted() throws InterruptedException {
    if (Thread.interrupted()) {
      throw new InterruptedException();
    }
  }
}
