package dev.locklab.agent.swap;

import static java.util.concurrent.TimeUnit.NANOSECONDS;

import dev.locklab.locks.AbstractLock;
import dev.locklab.primitives.Fences;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;

/** Uses any lock for exclusion alone, and adds the rest of what a {@code ReentrantLock} can do. */
@SuppressWarnings("LockNotBeforeTry") // The foreign lock is held from acquire to release.
final class ForeignLock extends AbstractLock {
  private final Lock foreign;
  private final boolean fenced;

  ForeignLock(Lock foreign, boolean fenced) {
    this.foreign = foreign;
    this.fenced = fenced;
  }

  /** A timed wait begins with this attempt too, so it must not overtake a fair lock's queue. */
  @Override
  protected boolean tryAcquire() {
    boolean overtakes =
        foreign instanceof ReentrantLock jdk && jdk.isFair() && jdk.hasQueuedThreads();
    return !overtakes && foreign.tryLock();
  }

  @Override
  protected void acquire() {
    foreign.lock();
  }

  @Override
  protected boolean acquireWithin(long nanos) {
    try {
      return foreign.tryLock(nanos, NANOSECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return false;
    }
  }

  @Override
  protected void release() {
    foreign.unlock();
    if (fenced) {
      Fences.betweenStoreAndLoad();
    }
  }
}
