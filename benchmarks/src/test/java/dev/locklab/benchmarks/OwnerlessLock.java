package dev.locklab.benchmarks;

import dev.locklab.primitives.IntField;
import java.lang.invoke.MethodHandles;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.LockSupport;

/**
 * The ceiling for an empty critical section: one test-and-set and one release store, while every
 * other thread sleeps. It has no owner, no queue and no fairness, so it is only for measuring.
 */
public final class OwnerlessLock implements Lock {
  private static final long NAP_NANOS = 2_000_000;
  private static final IntField<OwnerlessLock> LOCKED =
      IntField.of(MethodHandles.lookup(), OwnerlessLock.class, "locked");

  @SuppressWarnings("unused") // Through LOCKED.
  private volatile int locked;

  @Override
  public void lock() {
    while (!tryLock()) {
      LockSupport.parkNanos(NAP_NANOS);
    }
  }

  @Override
  public boolean tryLock() {
    return !LOCKED.testAndSet(this);
  }

  @Override
  public boolean tryLock(long time, TimeUnit unit) {
    throw new UnsupportedOperationException();
  }

  @Override
  public void lockInterruptibly() {
    throw new UnsupportedOperationException();
  }

  @Override
  public void unlock() {
    LOCKED.storeRelease(this, 0); // Pairs with the next holder's test-and-set.
  }

  @Override
  public Condition newCondition() {
    throw new UnsupportedOperationException();
  }
}
