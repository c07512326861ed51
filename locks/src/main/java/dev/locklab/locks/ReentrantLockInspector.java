package dev.locklab.locks;

import java.util.Collection;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;

/** Passes each query to a {@link ReentrantLock}. */
record ReentrantLockInspector(ReentrantLock lock) implements LockInspector {
  @Override
  public boolean isFair() {
    return lock.isFair();
  }

  @Override
  public boolean isLocked() {
    return lock.isLocked();
  }

  @Override
  public boolean isHeldByCurrentThread() {
    return lock.isHeldByCurrentThread();
  }

  @Override
  public int getHoldCount() {
    return lock.getHoldCount();
  }

  @Override
  public int getQueueLength() {
    return lock.getQueueLength();
  }

  @Override
  public boolean hasQueuedThreads() {
    return lock.hasQueuedThreads();
  }

  @Override
  public boolean hasQueuedThread(Thread thread) {
    return lock.hasQueuedThread(thread);
  }

  @Override
  public boolean hasWaiters(Condition condition) {
    return lock.hasWaiters(condition);
  }

  @Override
  public int getWaitQueueLength(Condition condition) {
    return lock.getWaitQueueLength(condition);
  }

  @Override
  public Thread getOwner() {
    throw hidden("owner");
  }

  @Override
  public Collection<Thread> getQueuedThreads() {
    throw hidden("queued threads");
  }

  @Override
  public Collection<Thread> getWaitingThreads(Condition condition) {
    throw hidden("waiting threads");
  }

  private static UnsupportedOperationException hidden(String what) {
    return new UnsupportedOperationException(
        "a ReentrantLock shows its " + what + " only to its subclasses");
  }
}
