package dev.locklab.locks;

import static java.util.concurrent.TimeUnit.NANOSECONDS;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/** Gives any lock what {@link AbstractLock} offers, by using it as the algorithm. */
@SuppressWarnings("LockNotBeforeTry") // The inner lock is held from acquire to release.
class WrappedLock extends AbstractLock {
  private final Lock inner;

  WrappedLock(Lock inner) {
    this.inner = inner;
  }

  final Lock inner() {
    return inner;
  }

  @Override
  protected boolean tryAcquire() {
    return inner.tryLock();
  }

  @Override
  boolean tryAcquireInTurn() {
    if (inner instanceof AbstractLock ours) {
      return ours.tryLockInTurn();
    }
    try {
      return inner.tryLock(0, NANOSECONDS); // Unlike tryLock(), it keeps a fair lock's order.
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return false;
    }
  }

  @Override
  protected void acquire() {
    if (!(inner instanceof ReentrantLock jdk) || jdk.getClass() != ReentrantLock.class) {
      inner.lock();
    } else if ((jdk.isFair() && jdk.hasQueuedThreads()) || !jdk.tryLock()) {
      // AbstractLock lists only a caller that finds an owner, and there is none in a hand-over.
      Object outer = beginWait();
      try {
        jdk.lock();
      } finally {
        endWait(outer);
      }
    }
  }

  @Override
  protected boolean acquireWithin(long nanos) {
    try {
      if (nanos != Long.MAX_VALUE) {
        return inner.tryLock(nanos, NANOSECONDS);
      }
      inner.lockInterruptibly();
      return true;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return false;
    }
  }

  @Override
  protected void release() {
    inner.unlock();
  }

  @Override
  final @Nullable Place newPlace() {
    if (!(inner instanceof AbstractLock ours)) {
      return null;
    }
    Place place = ours.newPlace();
    if (place == null) {
      return null;
    }
    return new Place() {
      private long since;

      @Override
      public void enqueue() {
        since = System.nanoTime();
        ours.nameSelf();
        place.enqueue();
      }

      @Override
      public void acquire() {
        ours.relock(place, 1);
        acquiredAfterWaiting(since);
      }
    };
  }

  /** Hears of a hold that a thread has waited for since the time {@code arrival}. */
  void acquiredAfterWaiting(long arrival) {}

  @Override
  final boolean listsItsWaiters() {
    return inner instanceof AbstractLock;
  }

  @Override
  final List<Thread> queuedThreads() {
    Set<Thread> threads = new LinkedHashSet<>(super.queuedThreads());
    if (inner instanceof AbstractLock ours) {
      threads.addAll(ours.queuedThreads());
    }
    return List.copyOf(threads);
  }
}
