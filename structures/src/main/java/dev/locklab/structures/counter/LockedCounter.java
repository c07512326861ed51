package dev.locklab.structures.counter;

import dev.locklab.locks.Locks;
import dev.locklab.structures.internal.Require;
import java.util.concurrent.locks.Lock;
import java.util.function.Supplier;

/** {@code counter}: an exact counter under one lock. */
public final class LockedCounter implements Counter {
  private final Lock lock;
  private long count;

  /** Uses the configured lock. */
  public LockedCounter() {
    this(Locks.configured());
  }

  /** Takes one lock from {@code locks}. */
  public LockedCounter(Supplier<? extends Lock> locks) {
    lock = Require.newLock(locks);
  }

  @Override
  public void add(long amount) {
    lock.lock();
    try {
      count += amount;
    } finally {
      lock.unlock();
    }
  }

  /** Returns the exact count. */
  @Override
  public long get() {
    lock.lock();
    try {
      return count;
    } finally {
      lock.unlock();
    }
  }

  @Override
  public long sum() {
    return get();
  }
}
