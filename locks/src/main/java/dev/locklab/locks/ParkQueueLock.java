package dev.locklab.locks;

import dev.locklab.locks.waiting.Patience;
import dev.locklab.locks.waiting.Waiter;

/**
 * {@code park-queue}: a spin guard protects a flag and a queue of sleepers, and unlocking hands the
 * lock straight to the first of them.
 *
 * <p>First in, first out for every kind of caller, and waiters use no CPU. Under contention every
 * acquisition waits for a thread to wake up.
 */
public final class ParkQueueLock extends ParkingLock {
  // Under the guard. It stays true through a hand-off, so that nobody can jump the queue.
  private boolean held;

  /** Makes an unlocked lock. */
  public ParkQueueLock() {
    super("park-queue");
  }

  @Override
  protected boolean tryAcquire() {
    lockQueue();
    boolean wasFree = !held;
    held = true;
    unlockQueue();
    return wasFree;
  }

  @Override
  boolean await(Patience patience) {
    Waiter waiter = new Waiter();
    Runnable passOn = this::release;
    lockQueue();
    boolean wasFree = !held;
    held = true;
    if (!wasFree) {
      enqueue(waiter);
    }
    unlockQueue();
    // Race window: queued, but not yet asleep. Waiter.sleep explains why no wake-up is lost here.
    return wasFree || sleepInQueue(waiter, patience, passOn);
  }

  @Override
  protected void release() {
    lockQueue();
    Waiter heir = chooseFirst();
    held = heir != null;
    unlockQueue();
    wake(heir);
  }
}
