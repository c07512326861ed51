package dev.locklab.benchmarks.load;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;

/** Adds work to the end of each critical section of a structure. */
final class BusyLock implements Lock {
  private final Lock inner;
  private final int steps;
  private final Thread builder; // It fills and checks the structure, which should not be slow.
  private long state = 1;

  BusyLock(Lock inner, int steps, Thread builder) {
    this.builder = builder;
    this.inner = inner;
    this.steps = steps;
  }

  @Override
  @SuppressWarnings("LockNotBeforeTry")
  public void lock() {
    inner.lock();
  }

  @Override
  public void lockInterruptibly() throws InterruptedException {
    inner.lockInterruptibly();
  }

  @Override
  public boolean tryLock() {
    return inner.tryLock();
  }

  @Override
  public boolean tryLock(long time, TimeUnit unit) throws InterruptedException {
    return inner.tryLock(time, unit);
  }

  @Override
  public void unlock() {
    if (Thread.currentThread() != builder) {
      state = Work.spin(state, steps);
    }
    inner.unlock();
  }

  @Override
  public Condition newCondition() {
    return inner.newCondition();
  }
}
