package dev.locklab.locks;

import static java.util.concurrent.TimeUnit.NANOSECONDS;

import dev.locklab.locks.waiting.Deadline;
import dev.locklab.locks.waiting.Patience;
import dev.locklab.locks.waiting.Wait;
import dev.locklab.primitives.Fences;
import java.io.Serializable;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.AbstractOwnableSynchronizer;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import org.jspecify.annotations.Nullable;

/**
 * Turns a mutual exclusion algorithm into a complete {@link Lock}: it adds the owner, reentrancy,
 * conditions, and timed and interruptible acquisition.
 *
 * <p>A subclass writes {@link #tryAcquire} and {@link #release}, and {@link #acquire} if it has a
 * better way to wait than to try again. Those methods never see a re-entry or a thread that is not
 * the owner. They must order memory as a lock does: what precedes a release happens before what
 * follows the next acquisition.
 *
 * <p>A thread that parks with the lock as its blocker shows in thread dumps and in the JVM's
 * deadlock detection. A lock is serialized as its spec, and comes back unlocked.
 */
public abstract class AbstractLock extends AbstractOwnableSynchronizer implements Lock {
  // The owner and the re-entry count are plain fields, written only while the lock is held, so the
  // algorithm's own ordering passes them on. A thread may read a stale owner, but never itself: its
  // own last write there was null.
  private int reentries;
  private String spec;

  /** Makes a lock whose spec is the name of its class. */
  protected AbstractLock() {
    spec = getClass().getName();
  }

  AbstractLock(String spec) {
    this.spec = spec;
  }

  /** Takes the lock if that needs no waiting, and returns whether it did. */
  protected abstract boolean tryAcquire();

  /** Gives up the lock. */
  protected abstract void release();

  /** Waits for the lock and takes it, whatever the interrupt flag says. By default it polls. */
  protected void acquire() {
    for (long round = 0; !tryAcquire(); round++) {
      pause(round);
    }
  }

  /**
   * Waits for the lock until the time is up or the thread is interrupted, and leaves the interrupt
   * flag set in that case. By default it polls, and so has no place in the algorithm's queue.
   *
   * @param nanos a positive time; {@code Long.MAX_VALUE} for no limit
   * @return whether it took the lock
   */
  protected boolean acquireWithin(long nanos) {
    Patience patience = Patience.upTo(nanos);
    for (long round = 0; !tryAcquire(); round++) {
      if (patience.isSpent()) {
        return false;
      }
      pause(round);
    }
    return true;
  }

  /**
   * Passes the time between two attempts; call it in every waiting loop. By default a platform
   * thread spins once, while a virtual thread soon starts to sleep, because the holder may need its
   * carrier. Within {@link #acquireWithin}, a pause ends with the time or with an interrupt.
   *
   * @param round how many pauses this wait has already made
   */
  protected void pause(long round) {
    Wait.SPIN.pause(round);
  }

  @Override
  public final void lock() {
    if (acquireAtOnce()) {
      setExclusiveOwnerThread(Thread.currentThread());
    } else if (!reenter()) {
      acquire();
      setExclusiveOwnerThread(Thread.currentThread());
    }
  }

  @Override
  public final void lockInterruptibly() throws InterruptedException {
    while (!tryLock(Long.MAX_VALUE, NANOSECONDS)) {
      // Only a subclass that gives up early gets here.
    }
  }

  @Override
  public final boolean tryLock() {
    return reenter() || ownIf(tryAcquire());
  }

  @Override
  public final boolean tryLock(long time, TimeUnit unit) throws InterruptedException {
    long nanos = unit.toNanos(time);
    Patience.throwIfInterrupted();
    if (tryLock() || (nanos > 0 && ownIf(acquireByDeadline(nanos)))) {
      return true;
    }
    Patience.throwIfInterrupted();
    return false;
  }

  /**
   * Gives up one hold, and the lock with the last.
   *
   * @throws IllegalMonitorStateException if this thread does not hold the lock
   */
  @Override
  public final void unlock() {
    checkOwner();
    if (reentries > 0) {
      reentries--;
    } else {
      setExclusiveOwnerThread(null);
      release();
    }
  }

  /**
   * Returns a new condition. Its waiters sleep, whatever the algorithm, are signalled in arrival
   * order, and then compete for the lock as new callers do.
   */
  @Override
  public final Condition newCondition() {
    return new LockCondition(this);
  }

  /** Returns whether some thread owns the lock. For monitoring: the answer is at once stale. */
  public final boolean isLocked() {
    return currentOwner() != null;
  }

  /** Returns whether the calling thread holds the lock. */
  public final boolean isHeldByCurrentThread() {
    return getExclusiveOwnerThread() == Thread.currentThread();
  }

  /** Returns how many holds the calling thread has; 0 if it is not the owner. */
  public final int getHoldCount() {
    return isHeldByCurrentThread() ? reentries + 1 : 0;
  }

  /** Returns the spec and the owner, as in {@code mcs:wait=park[locked by main]}. */
  @Override
  public String toString() {
    Thread owner = currentOwner();
    if (owner == null) {
      return spec + "[unlocked]";
    }
    return spec + "[locked by " + (owner.getName().isEmpty() ? owner : owner.getName()) + "]";
  }

  /** Replaces the lock with its spec in a serialized stream. */
  protected final Object writeReplace() {
    return new SerialForm(spec);
  }

  private record SerialForm(String spec) implements Serializable {
    private Object readResolve() {
      return Locks.create(spec);
    }
  }

  /**
   * An attempt before the check for a re-entry, which must fail for the owner. Starting with the
   * write fetches the lock's cache line once; reading the owner first fetches it twice.
   */
  boolean acquireAtOnce() {
    return false;
  }

  /** Records the spec that made this lock, before the lock is shared. */
  final void setSpec(String spec) {
    this.spec = spec;
  }

  final void checkOwner() {
    if (!isHeldByCurrentThread()) {
      throw new IllegalMonitorStateException("this thread does not hold " + this);
    }
  }

  /** Gives up every hold of the owner, and returns their number for {@link #relock}. */
  final int unlockFully() {
    int holds = reentries + 1;
    reentries = 0;
    unlock();
    return holds;
  }

  final void relock(int holds) {
    lock();
    reentries = holds - 1;
  }

  private boolean acquireByDeadline(long nanos) {
    Deadline deadline = Deadline.begin(nanos);
    try {
      return acquireWithin(nanos);
    } finally {
      deadline.end();
    }
  }

  private boolean reenter() {
    if (!isHeldByCurrentThread()) {
      return false;
    }
    if (reentries == Integer.MAX_VALUE - 1) {
      throw new Error("too many holds on " + this);
    }
    reentries++;
    return true;
  }

  private boolean ownIf(boolean acquired) {
    if (acquired) {
      setExclusiveOwnerThread(Thread.currentThread());
    }
    return acquired;
  }

  private @Nullable Thread currentOwner() {
    // Pairs with nothing: it only stops the compiler from hoisting the read out of a caller's loop.
    Fences.beforeFreshLoad();
    return getExclusiveOwnerThread();
  }
}
