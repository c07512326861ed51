package com.example;

import dev.locklab.locks.LockProvider;
import dev.locklab.locks.spec.Spec;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;

/** A user's lock with exclusion and nothing else: no owner, no re-entry, no conditions. */
public final class BareLock implements Lock {
  private final AtomicBoolean held = new AtomicBoolean();

  public static final class Provider implements LockProvider {
    @Override
    public String name() {
      return "provided";
    }

    @Override
    public Lock create(Spec spec) {
      return new BareLock();
    }
  }

  @Override
  public void lock() {
    while (!tryLock()) {
      Thread.yield();
    }
  }

  @Override
  public void lockInterruptibly() throws InterruptedException {
    tryLock(Long.MAX_VALUE, TimeUnit.NANOSECONDS);
  }

  @Override
  public boolean tryLock() {
    return !held.getAndSet(true);
  }

  @Override
  public boolean tryLock(long time, TimeUnit unit) throws InterruptedException {
    long start = System.nanoTime();
    while (!tryLock()) {
      if (Thread.interrupted()) {
        throw new InterruptedException();
      }
      if (System.nanoTime() - start >= unit.toNanos(time)) {
        return false;
      }
      Thread.yield();
    }
    return true;
  }

  @Override
  public void unlock() {
    held.set(false);
  }

  @Override
  public Condition newCondition() {
    throw new UnsupportedOperationException();
  }
}
