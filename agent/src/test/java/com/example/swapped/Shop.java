package com.example.swapped;

import java.io.Serializable;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.locks.AbstractQueuedSynchronizer;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Function;
import java.util.function.Supplier;

/** Sites that come by their locks in every way there is. */
public final class Shop implements Supplier<ReentrantLock> {
  public static final Supplier<ReentrantLock> REFERENCE = ReentrantLock::new;
  public static final Function<Boolean, ReentrantLock> REFERENCE_WITH_ARGUMENT = ReentrantLock::new;

  @Override
  public ReentrantLock get() {
    return new ReentrantLock();
  }

  public static final class Till {
    public static ReentrantLock lock(int fairness) {
      return new ReentrantLock(fairness > 0 ? true : Boolean.getBoolean("never"));
    }
  }

  public static final class Safe {
    public final BlockingQueue<Integer> queue = new LinkedBlockingQueue<>();
    public final ReentrantLock lock = new ReentrantLock();
  }

  /** It has no serialVersionUID, so any change to its members would break old streams. */
  public static final class Shelf extends ReentrantLock {
    public final Condition stocked = newCondition();
    public final ReentrantLock door = REFERENCE.get();
    public final Condition opened = door.newCondition();
  }

  public static final class SerializesAReference {
    public final Supplier<ReentrantLock> locks =
        (Supplier<ReentrantLock> & Serializable) ReentrantLock::new;
  }

  public static final class CastsACondition {
    public final ReentrantLock lock = new ReentrantLock();
    public final Condition condition =
        (AbstractQueuedSynchronizer.ConditionObject) lock.newCondition();
  }

  public static final class Bystander {
    public static boolean isTheJdks(Condition condition) {
      return condition instanceof AbstractQueuedSynchronizer.ConditionObject;
    }
  }

  /** A user's lock that needs a queue, and is to replace that queue's lock. */
  public static final class OnAQueue extends ReentrantLock {
    public final BlockingQueue<Integer> queue = new LinkedBlockingQueue<>();
  }

  public static final class Reflects {
    public final ReentrantLock lock = new ReentrantLock();

    public Object field() throws NoSuchFieldException {
      return ReentrantLock.class.getDeclaredField("sync");
    }
  }
}
