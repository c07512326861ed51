package dev.locklab.locks;

import static java.util.concurrent.TimeUnit.NANOSECONDS;

import dev.locklab.primitives.IntField;
import java.lang.invoke.MethodHandles;
import java.util.concurrent.locks.Lock;

/** The wrapper behind {@code stats=true}. A lock without that option has no wrapper. */
@SuppressWarnings("LockNotBeforeTry") // The inner lock is held from acquire to release.
final class CountingLock extends AbstractLock {
  private static final IntField<CountingLock> STEPS =
      IntField.of(MethodHandles.lookup(), CountingLock.class, "steps");

  private final Lock inner;
  private final LockTally tally;

  // Counts acquisitions and releases, so it is odd while the lock is held. It reveals contention
  // without a tryLock, which would jump the queue of a fair ReentrantLock.
  private volatile int steps;
  private long heldSince;

  CountingLock(Lock inner, LockTally tally) {
    this.inner = inner;
    this.tally = tally;
  }

  LockTally tally() {
    return tally;
  }

  @Override
  protected boolean tryAcquire() {
    boolean acquired;
    try {
      // The timed form, since it keeps to a fair lock's order and also begins every timed wait.
      acquired = inner.tryLock(0, NANOSECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      acquired = inner.tryLock();
    }
    if (acquired) {
      beginHold();
    }
    return acquired;
  }

  @Override
  protected void acquire() {
    long arrival = System.nanoTime();
    int before = steps;
    inner.lock();
    boolean contended = before != steps;
    beginHold();
    if (contended) {
      tally.waited(heldSince - arrival);
    }
  }

  @Override
  protected boolean acquireWithin(long nanos) {
    long arrival = System.nanoTime();
    try {
      if (nanos == Long.MAX_VALUE) {
        inner.lockInterruptibly();
      } else if (!inner.tryLock(nanos, NANOSECONDS)) {
        return false;
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return false;
    }
    beginHold();
    tally.waited(heldSince - arrival); // Only a caller whose tryAcquire failed gets here.
    return true;
  }

  @Override
  protected void release() {
    long nanos = System.nanoTime() - heldSince;
    step();
    inner.unlock();
    tally.held(nanos);
  }

  private void beginHold() {
    heldSince = System.nanoTime();
    step();
    tally.acquired();
  }

  private void step() {
    STEPS.storeRelease(this, steps + 1); // Only the holder writes. Pairs with acquire's first read.
  }
}
