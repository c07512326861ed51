package dev.locklab.stress.broken;

import dev.locklab.structures.counter.Counter;
import dev.locklab.structures.counter.LockedCounter;
import java.util.concurrent.locks.Lock;
import java.util.function.Supplier;

/**
 * Broken: a counter with no lock.
 *
 * <p>An addition is a read and then a write, so two threads can read the same count, and one
 * addition is lost. {@link LockedCounter} does both under a lock.
 */
public final class UnlockedCounter implements Counter {
  private long count;

  /** Ignores the locks, which is the bug. */
  public UnlockedCounter(Supplier<? extends Lock> locks) {}

  @Override
  public void add(long amount) {
    count += amount;
  }

  @Override
  public long get() {
    return count;
  }

  @Override
  public long sum() {
    return count;
  }
}
