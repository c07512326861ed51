package dev.locklab.agent.bridge;

import java.io.Serializable;
import java.util.Date;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Condition;

/** A backing's condition, which tells the backing of its use and is serialized as the JDK's. */
@SuppressWarnings("WaitNotInLoop") // The loop is the caller's.
final class SwappedCondition implements Condition, Serializable {
  private static final long serialVersionUID = 1;

  private final SwappedReentrantLock lock;
  private final Backing backing;
  private final Condition condition;

  SwappedCondition(SwappedReentrantLock lock, Backing backing, Condition condition) {
    this.lock = lock;
    this.backing = backing;
    this.condition = condition;
  }

  static Condition unwrap(Condition condition) {
    return condition instanceof SwappedCondition swapped ? swapped.condition : condition;
  }

  @Override
  public void await() throws InterruptedException {
    backing.beforeAwait();
    try {
      condition.await();
    } finally {
      backing.afterAwait();
    }
  }

  @Override
  public boolean await(long time, TimeUnit unit) throws InterruptedException {
    backing.beforeAwait();
    try {
      return condition.await(time, unit);
    } finally {
      backing.afterAwait();
    }
  }

  @Override
  public long awaitNanos(long nanos) throws InterruptedException {
    backing.beforeAwait();
    try {
      return condition.awaitNanos(nanos);
    } finally {
      backing.afterAwait();
    }
  }

  @Override
  public boolean awaitUntil(Date deadline) throws InterruptedException {
    backing.beforeAwait();
    try {
      return condition.awaitUntil(deadline);
    } finally {
      backing.afterAwait();
    }
  }

  @Override
  public void awaitUninterruptibly() {
    backing.beforeAwait();
    try {
      condition.awaitUninterruptibly();
    } finally {
      backing.afterAwait();
    }
  }

  @Override
  public void signal() {
    backing.beforeSignal();
    condition.signal();
  }

  @Override
  public void signalAll() {
    backing.beforeSignal();
    condition.signalAll();
  }

  private Object writeReplace() {
    return SwappedReentrantLock.newSerialCondition(lock);
  }
}
