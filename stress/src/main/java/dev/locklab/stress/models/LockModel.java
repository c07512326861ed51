package dev.locklab.stress.models;

import dev.locklab.stress.subject.Subject;
import java.util.concurrent.locks.Lock;
import org.jetbrains.lincheck.datastructures.Operation;

/** A counter that only the lock protects, incremented through each way of acquiring. */
@SuppressWarnings("LockNotBeforeTry")
public class LockModel {
  private final Lock lock = Subject.lock();
  private int count;

  /** The sequential model. */
  public static class Sequential {
    private int count;

    public int byLock() {
      return ++count;
    }

    public int byTryLock() {
      return ++count;
    }

    public int byLockInterruptibly() {
      return ++count;
    }
  }

  @Operation
  public int byLock() {
    lock.lock();
    return incrementAndUnlock();
  }

  /** A way that the lock does not offer falls back to lock(); the other checks report it. */
  @Operation
  public int byTryLock() {
    try {
      return lock.tryLock() ? incrementAndUnlock() : byLock();
    } catch (UnsupportedOperationException e) {
      return byLock();
    }
  }

  @Operation
  public int byLockInterruptibly() throws InterruptedException {
    try {
      lock.lockInterruptibly();
    } catch (UnsupportedOperationException e) {
      lock.lock();
    }
    return incrementAndUnlock();
  }

  private int incrementAndUnlock() {
    int number = ++count;
    lock.unlock();
    return number;
  }
}
