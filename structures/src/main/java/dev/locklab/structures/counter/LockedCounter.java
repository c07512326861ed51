package dev.locklab.structures.counter;

import dev.locklab.locks.Locks;
import dev.locklab.structures.internal.LockSource;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.util.concurrent.locks.Lock;
import java.util.function.Supplier;

/** {@code counter}: an exact counter under one lock. */
public final class LockedCounter implements Counter, Serializable {
  private static final long serialVersionUID = 1L;

  private final LockSource locks;
  private transient Lock lock;
  private transient long count;

  /** Uses the configured lock. */
  public LockedCounter() {
    this(Locks.configured());
  }

  /** Takes one lock from {@code locks}. */
  public LockedCounter(Supplier<? extends Lock> locks) {
    this.locks = LockSource.of(locks, 1);
    lock = this.locks.get();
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

  private void writeObject(ObjectOutputStream out) throws IOException {
    out.defaultWriteObject();
    out.writeLong(sum());
  }

  private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
    in.defaultReadObject();
    lock = locks.get();
    add(in.readLong());
  }
}
