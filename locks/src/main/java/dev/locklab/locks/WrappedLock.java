package dev.locklab.locks;

import static java.util.concurrent.TimeUnit.NANOSECONDS;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.locks.Lock;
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
    inner.lock();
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
  @Nullable Runnable enqueueSleeper(Thread thread) {
    if (!(inner instanceof AbstractLock ours)) {
      return null;
    }
    Runnable rest = ours.transfer(thread);
    return rest == null ? null : () -> ours.relock(rest, 1);
  }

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
