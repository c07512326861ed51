package dev.locklab.structures.queue;

import java.util.concurrent.locks.Condition;

/**
 * A condition that counts its waiters, so that the usual signal, which nobody waits for, does not
 * even call the lock. Every method needs the lock, and the callers wait in a loop.
 */
@SuppressWarnings("WaitNotInLoop")
final class Sleepers {
  private final Condition condition;
  private int count; // Includes those that have been woken, until they have the lock again.

  Sleepers(Condition condition) {
    this.condition = condition;
  }

  void await() throws InterruptedException {
    count++;
    try {
      condition.await();
    } finally {
      count--;
    }
  }

  long awaitNanos(long nanos) throws InterruptedException {
    count++;
    try {
      return condition.awaitNanos(nanos);
    } finally {
      count--;
    }
  }

  void signal() {
    if (count > 0) {
      condition.signal();
    }
  }
}
