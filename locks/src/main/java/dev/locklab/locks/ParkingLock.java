package dev.locklab.locks;

import dev.locklab.locks.waiting.OutOfLine;
import dev.locklab.locks.waiting.Patience;
import dev.locklab.locks.waiting.Spin;
import dev.locklab.locks.waiting.Wait;
import dev.locklab.locks.waiting.Waiter;
import dev.locklab.primitives.IntField;
import java.lang.invoke.MethodHandles;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * What the sleeping locks share: a queue of waiters behind a spin guard, and one way to wait for
 * plain, timed and interruptible callers alike.
 *
 * <p>It is a superclass, not a field, so that a lock stays one small object.
 */
abstract class ParkingLock extends AbstractLock {
  private static final int GUARD_SPINS = 16;
  private static final IntField<ParkingLock> GUARD =
      IntField.of(MethodHandles.lookup(), ParkingLock.class, "guard");

  private static final Consumer<ParkingLock> AWAIT_ENDLESSLY = ParkingLock::awaitEndlessly;

  // A rehearsal, so that the first real wait loads and links as little as possible. A class whose
  // initialisation overflows the stack stays broken, and a class loader can swallow a wake-up.
  static {
    OutOfLine.call(Waiter::choose, new Waiter());
    Patience.upTo(0).park(ParkingLock.class);
    Wait.SPIN.sleepsFrom(Long.MAX_VALUE);
    Spin.forNanos(0);
  }

  @SuppressWarnings("unused") // Through GUARD.
  private volatile int guard;

  private @Nullable Waiter first;
  private @Nullable Waiter last;

  ParkingLock(String spec) {
    super(spec);
  }

  /**
   * Waits for the lock. It leaves the queue whether it succeeds, gives up or is thrown out of a
   * sleep.
   */
  abstract boolean await(Patience patience);

  @Override
  final boolean acquireAtOnce() {
    return tryAcquire();
  }

  @Override
  protected final boolean acquireWithin(long nanos) {
    return await(Patience.upTo(nanos));
  }

  @Override
  protected final void acquire() {
    OutOfLine.call(AWAIT_ENDLESSLY, this);
  }

  private void awaitEndlessly() {
    Patience patience = Patience.endless();
    try {
      await(patience);
    } finally {
      patience.restoreInterrupt();
    }
  }

  /** Takes the guard. Nothing sleeps or wakes under it, so it is soon free again. */
  final void lockQueue() {
    for (long round = 0; GUARD.testAndSet(this); round++) {
      if (round < GUARD_SPINS && Spin.pays()) {
        Spin.forNanos(Spin.NANOS);
      } else {
        Wait.YIELD.pause(round);
      }
    }
  }

  final void unlockQueue() {
    GUARD.storeRelease(this, 0); // Pairs with the test-and-set in lockQueue.
  }

  /** Returns the longest waiter. Needs the guard. */
  final @Nullable Waiter first() {
    return first;
  }

  /** Adds a waiter at the end. Needs the guard. */
  final void enqueue(Waiter waiter) {
    waiter.previous = last;
    if (last == null) {
      first = waiter;
    } else {
      last.next = waiter;
    }
    last = waiter;
  }

  /** Takes a queued waiter out. Needs the guard. */
  final void unlink(Waiter waiter) {
    Waiter previous = waiter.previous;
    Waiter next = waiter.next;
    if (previous == null) {
      first = next;
    } else {
      previous.next = next;
    }
    if (next == null) {
      last = previous;
    } else {
      next.previous = previous;
    }
    waiter.previous = null;
    waiter.next = null;
  }

  /** Takes out and chooses the longest waiter, for the caller to wake. Needs the guard. */
  final @Nullable Waiter chooseFirst() {
    Waiter waiter = first;
    if (waiter != null) {
      unlink(waiter);
      waiter.choose(); // Cannot fail: these waiters give up under the guard, by unlinking.
    }
    return waiter;
  }

  /**
   * Sleeps in the queue until chosen or out of patience, and has then left it.
   *
   * @param passOn gives what a chosen waiter received to the next, if this one dies of an error
   * @return whether the waiter was chosen
   */
  final boolean sleepInQueue(Waiter waiter, Patience patience, Runnable passOn) {
    try {
      waiter.sleep(this, patience);
    } catch (Error e) {
      if (!withdraw(waiter)) {
        passOn.run();
      }
      throw e;
    }
    return waiter.isChosen() || !withdraw(waiter);
  }

  /** Leaves the queue, and returns false if the waiter was chosen first. */
  private boolean withdraw(Waiter waiter) {
    lockQueue();
    boolean waiting = !waiter.isChosen();
    if (waiting) {
      unlink(waiter);
    }
    unlockQueue();
    return waiting;
  }

  static void wake(@Nullable Waiter waiter) {
    if (waiter != null) {
      waiter.wake();
    }
  }
}
