package com.example;

import dev.locklab.locks.AbstractLock;
import dev.locklab.primitives.IntField;
import java.lang.invoke.MethodHandles;

/**
 * A user's lock, written for release 0.1.0. Never edit it to suit the library.
 *
 * <p>It overrides all that it may. Its private methods have names that a lock's author is likely to
 * pick, so it stops compiling if {@link AbstractLock} takes one of them.
 */
public class ReleasedLock extends AbstractLock {
  private static final IntField<ReleasedLock> FLAG =
      IntField.of(MethodHandles.lookup(), ReleasedLock.class, "flag");

  @SuppressWarnings("UnusedVariable") // Reached through FLAG.
  private volatile int flag;

  private volatile int waiters;

  @Override
  protected boolean tryAcquire() {
    return !FLAG.testAndSet(this);
  }

  @Override
  protected void release() {
    FLAG.storeRelease(this, 0); // Pairs with the next holder's testAndSet.
  }

  @Override
  protected void acquire() {
    addWaiters(1);
    super.acquire();
    addWaiters(-1);
  }

  @Override
  protected boolean acquireWithin(long nanos) {
    addWaiters(1);
    boolean acquired = super.acquireWithin(nanos);
    addWaiters(-1);
    return acquired;
  }

  @Override
  protected void pause(long round) {
    super.pause(round);
    Thread.yield();
  }

  @Override
  public String toString() {
    return super.toString() + (hasQueuedThreads() ? " wanted from " + getOwner() : "");
  }

  private synchronized void addWaiters(int change) {
    waiters = getQueueLength() + change;
  }

  private int getQueueLength() {
    return waiters;
  }

  private boolean hasQueuedThreads() {
    return getQueueLength() > 0;
  }

  private Thread getOwner() {
    return getExclusiveOwnerThread();
  }
}
