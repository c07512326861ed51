package dev.locklab.locks;

import dev.locklab.locks.waiting.Patience;
import dev.locklab.locks.waiting.Waiter;
import java.util.function.Consumer;

/**
 * {@code park-queue}: a spin guard protects a flag and a queue of sleepers, and unlocking hands the
 * lock straight to the first of them.
 *
 * <p>First in, first out for every kind of caller, and waiters use no CPU. Under contention every
 * acquisition waits for a thread to wake up.
 */
public final class ParkQueueLock extends ParkingLock {
  private static final Consumer<ParkingLock> PASS_ON = ParkingLock::release;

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
    lockQueue();
    boolean wasFree = !held;
    held = true;
    if (!wasFree) {
      enqueue(waiter);
    }
    unlockQueue();
    // Race window: queued, but not yet asleep. Waiter.sleep explains why no wake-up is lost here.
    return wasFree || awaitQueued(waiter, patience);
  }

  @Override
  boolean awaitQueued(Waiter me, Patience patience) {
    return sleepInQueue(me, patience, PASS_ON);
  }

  @Override
  protected void release() {
    lockQueue();
    Waiter heir = chooseFirst();
    held = heir != null;
    unlockQueue();
    wake(heir);
  }

  @Override
  boolean isFifo() {
    return true;
  }
}
