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

  // Without this, offer(element, 0, SECONDS) would report a full queue whenever another thread was
  // passing through. It also outlasts the few time slices for which a holder may lose its core.
  private static final long SHORTEST_WAIT_NANOS = MILLISECONDS.toNanos(50);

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
    if (tryAtOnce()) { // Reading the clock costs more than a free lock.
      return nanos;
    }
    long start = System.nanoTime();
    if (lacksTimeouts) {
      enter();
    } else if (!lock.tryLock(Math.max(nanos, SHORTEST_WAIT_NANOS), NANOSECONDS)) {
      return TOO_LATE;
    }
    return Math.max(0, nanos - (System.nanoTime() - start));
  }

  private boolean tryAtOnce() throws InterruptedException {
    try {
      return !lacksTimeouts && lock.tryLock(0, NANOSECONDS); // tryLock() would jump a fair queue.
    } catch (UnsupportedOperationException e) {
      lacksTimeouts = true;
      return false;
    }
  }

  private static void throwIfInterrupted() throws InterruptedException {
    if (Thread.interrupted()) {
      throw new InterruptedException();
    }
  }
}
