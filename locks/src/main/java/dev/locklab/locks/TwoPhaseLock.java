package dev.locklab.locks;

import dev.locklab.locks.waiting.Patience;
import dev.locklab.locks.waiting.Spin;
import dev.locklab.locks.waiting.Waiter;
import dev.locklab.primitives.IntField;
import java.lang.invoke.MethodHandles;
import java.util.function.Consumer;

/**
 * {@code two-phase}: spins for up to {@code spins} times 25 ns in the hope that the lock is about
 * to be free, and then sleeps. On one CPU it sleeps at once.
 *
 * <p>Unfair: a woken waiter competes with newcomers, and goes to the back of the queue if it loses.
 */
public final class TwoPhaseLock extends ParkingLock {
  static final int DEFAULT_SPINS = 100;

  // The invariant against a lost wake-up: while anybody is queued, either the state is CONTENDED or
  // a thread is on its way to make it so or to wake the next.
  private static final int FREE = 0;
  private static final int HELD = 1;
  private static final int CONTENDED = 2; // Held, and the release must wake a waiter.
  private static final IntField<TwoPhaseLock> STATE =
      IntField.of(MethodHandles.lookup(), TwoPhaseLock.class, "state");
  private static final Consumer<ParkingLock> PASS_ON = ParkingLock::wakeFirst;

  private final int spins;
  private volatile int state;

  /** Makes an unlocked lock with the default number of spins. */
  public TwoPhaseLock() {
    this(DEFAULT_SPINS);
  }

  TwoPhaseLock(int spins) {
    super("two-phase");
    this.spins = spins;
  }

  @Override
  protected boolean tryAcquire() {
    return STATE.compareAndSwap(this, FREE, HELD) == FREE;
  }

  @Override
  boolean await(Patience patience) {
    for (Spin spin = Spin.upTo(spins * Spin.NANOS); spin.pause() && !patience.isSpent(); ) {
      if (state == FREE && tryAcquire()) {
        return true;
      }
    }
    return contend(patience);
  }

  @Override
  void oweWakeUp(Waiter sleeper) {
    state = CONTENDED;
  }

  @Override
  boolean awaitQueued(Waiter me, Patience patience) {
    sleepInQueue(me, patience, PASS_ON);
    return contend(patience);
  }

  private boolean contend(Patience patience) {
    // A woken thread always swaps before it gives up, so its wake-up is never wasted.
    while (STATE.swap(this, CONTENDED) != FREE) {
      if (patience.isSpent()) {
        nameHolder(); // Those asleep behind may have met an earlier holder.
        return false;
      }
      sleepIfContended(patience);
    }
    return true;
  }

  private void sleepIfContended(Patience patience) {
    Waiter waiter = new Waiter();
    // Race window: the release may have come since the swap. It changes the state before it takes
    // the guard, so either this check sees the change or the release sees this waiter.
    lockQueue();
    boolean contended = state == CONTENDED;
    if (contended) {
      enqueue(waiter);
    }
    unlockQueue();
    if (contended) {
      sleepInQueue(waiter, patience, PASS_ON);
    }
  }

  @Override
  protected void release() {
    if (STATE.swap(this, FREE) == CONTENDED) {
      wakeFirst();
    }
  }
}
