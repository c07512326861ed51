package dev.locklab.benchmarks.libraries;

import dev.locklab.locks.AbstractLock;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;

/**
 * What a library constructs or extends in place of {@code ReentrantLock}. It has the methods that
 * the workloads reach, and forwards them, as {@code ReentrantLock} does to its synchronizer.
 */
public class StandIn {
  /** Makes the locks of the workload that this thread is constructing. */
  static final ThreadLocal<Supplier<Lock>> LOCKS = new ThreadLocal<>();

  private final Lock lock = LOCKS.get().get();

  public StandIn() {}

  /** The lock under test decides about fairness. */
  public StandIn(boolean fair) {}

  @SuppressWarnings("LockNotBeforeTry")
  public final void lock() {
    lock.lock();
  }

  public final boolean tryLock() {
    return lock.tryLock();
  }

  public final void unlock() {
    lock.unlock();
  }

  public final Condition newCondition() {
    return lock.newCondition();
  }

  public final boolean isHeldByCurrentThread() {
    return lock instanceof AbstractLock ours
        ? ours.isHeldByCurrentThread()
        : ((ReentrantLock) lock).isHeldByCurrentThread();
  }
}
