package dev.locklab.stress.contract;

import java.util.concurrent.Callable;
import java.util.concurrent.locks.Lock;

/** The vocabulary of the checks. */
final class Steps {
  private Steps() {}

  static void expect(boolean condition, String otherwise) {
    if (!condition) {
      throw new AssertionError(otherwise);
    }
  }

  static void expectThrows(Class<? extends Exception> type, String call, Party.Action action)
      throws Exception {
    try {
      action.run();
    } catch (Exception e) {
      if (!type.isInstance(e)) {
        throw e;
      }
      return;
    }
    throw new AssertionError(call + " did not throw " + type.getSimpleName());
  }

  static void expectInterrupted(String call, Party.Action action) throws Exception {
    expectThrows(InterruptedException.class, call, action);
    expect(!Thread.interrupted(), call + " threw, but left the interrupt flag set");
  }

  static <T> T holding(Lock lock, Callable<T> body) throws Exception {
    lock.lock();
    try {
      return body.call();
    } finally {
      lock.unlock();
    }
  }

  static void under(Lock lock, Party.Action body) throws Exception {
    holding(
        lock,
        () -> {
          body.run();
          return true;
        });
  }

  /** Starts a thread that takes and releases the lock. */
  static Party<Boolean> visitor(Lock lock) {
    return Party.call(() -> holding(lock, () -> true));
  }

  /** Returns whether another thread's {@code tryLock} succeeds. */
  static boolean isFree(Lock lock) throws Exception {
    return Party.call(() -> unlockIf(lock, lock.tryLock())).result();
  }

  static boolean unlockIf(Lock lock, boolean acquired) {
    if (acquired) {
      lock.unlock();
    }
    return acquired;
  }

  static void spin(int spins) {
    for (int i = 0; i < spins; i++) {
      Thread.onSpinWait();
    }
  }
}
