package dev.locklab.locks;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import dev.locklab.locks.waiting.Patience;
import dev.locklab.locks.waiting.Waiter;
import java.util.ArrayDeque;
import java.util.Date;
import java.util.Queue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Condition;

/** The condition of every {@link AbstractLock}: a queue of sleepers that the lock itself guards. */
final class LockCondition implements Condition {
  private final AbstractLock lock;
  private final Queue<Waiter> waiters = new ArrayDeque<>();

  LockCondition(AbstractLock lock) {
    this.lock = lock;
  }

  @Override
  public void await() throws InterruptedException {
    sleepInterruptibly(Patience.upTo(Long.MAX_VALUE));
  }

  @Override
  public boolean await(long time, TimeUnit unit) throws InterruptedException {
    return sleepInterruptibly(Patience.upTo(unit.toNanos(time)));
  }

  @Override
  public long awaitNanos(long nanos) throws InterruptedException {
    Patience patience = Patience.upTo(nanos);
    sleepInterruptibly(patience);
    return patience.remainingNanos();
  }

  @Override
  @SuppressWarnings("JavaUtilDate") // The interface chose Date.
  public boolean awaitUntil(Date deadline) throws InterruptedException {
    long end = deadline.getTime();
    long now = System.currentTimeMillis();
    return sleepInterruptibly(Patience.upTo(end <= now ? 0 : MILLISECONDS.toNanos(end - now)));
  }

  @Override
  public void awaitUninterruptibly() {
    lock.checkOwner();
    sleepForSignal(Patience.endless());
  }

  @Override
  public void signal() {
    lock.checkOwner();
    while (!waiters.isEmpty()) {
      Waiter waiter = waiters.remove();
      if (waiter.choose()) {
        waiter.wake();
        return;
      }
    }
  }

  @Override
  public void signalAll() {
    do {
      signal();
    } while (!waiters.isEmpty());
  }

  /** A waiter that was signalled first returns normally, even if an interrupt follows. */
  private boolean sleepInterruptibly(Patience patience) throws InterruptedException {
    lock.checkOwner();
    Patience.throwIfInterrupted();
    if (sleepForSignal(patience)) {
      return true;
    }
    Patience.throwIfInterrupted();
    return false;
  }

  private boolean sleepForSignal(Patience patience) {
    // Queued before the lock is given up, so that no signal falls between the two.
    Waiter waiter = new Waiter();
    waiters.add(waiter);
    int holds = lock.unlockFully();
    try {
      waiter.sleep(this, patience);
    } catch (Error e) {
      if (stopWaiting(waiter, holds, patience)) {
        signal();
      }
      throw e;
    }
    return stopWaiting(waiter, holds, patience);
  }

  /** Takes the lock back, and returns whether the waiter used up a signal. */
  private boolean stopWaiting(Waiter waiter, int holds, Patience patience) {
    boolean signalled = !waiter.cancel();
    lock.relock(holds);
    if (!signalled) {
      waiters.remove(waiter);
    }
    patience.restoreInterrupt();
    return signalled;
  }
}
