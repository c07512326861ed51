package dev.locklab.locks;

import dev.locklab.primitives.IntField;
import java.lang.invoke.MethodHandles;
import java.util.concurrent.locks.Lock;

/** The wrapper behind {@code stats=true}. A lock without that option has no wrapper. */
final class CountingLock extends WrappedLock {
  private static final IntField<CountingLock> STEPS =
      IntField.of(MethodHandles.lookup(), CountingLock.class, "steps");

  private final LockTally tally;

  // Counts acquisitions and releases, so it is odd while the lock is held. It reveals contention
  // without a tryLock, which would jump the queue of a fair ReentrantLock.
  private volatile int steps;
  private long heldSince;

  CountingLock(Lock inner, LockTally tally) {
    super(inner);
    this.tally = tally;
  }

  LockTally tally() {
    return tally;
  }

  @Override
  protected boolean tryAcquire() {
    return beginHoldIf(super.tryAcquire());
  }

  @Override
  boolean tryAcquireInTurn() {
    return beginHoldIf(super.tryAcquireInTurn());
  }

  @Override
  protected void acquire() {
    long arrival = System.nanoTime();
    int before = steps;
    super.acquire();
    boolean contended = before != steps;
    beginHold();
    if (contended) {
      tally.waited(heldSince - arrival);
    }
  }

  @Override
  protected boolean acquireWithin(long nanos) {
    long arrival = System.nanoTime();
    if (!super.acquireWithin(nanos)) {
      return false;
    }
    acquiredAfterWaiting(arrival); // Only a caller whose first attempt failed gets here.
    return true;
  }

  @Override
  protected void release() {
    long nanos = System.nanoTime() - heldSince;
    step();
    super.release();
    tally.held(nanos);
  }

  @Override
  void acquiredAfterWaiting(long arrival) {
    beginHold();
    tally.waited(heldSince - arrival);
  }

  private boolean beginHoldIf(boolean acquired) {
    if (acquired) {
      beginHold();
    }
    return acquired;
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
