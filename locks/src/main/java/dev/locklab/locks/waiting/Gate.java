package dev.locklab.locks.waiting;

import dev.locklab.primitives.ReferenceField;
import java.lang.invoke.MethodHandles;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * The node of a queue lock: a flag that one thread at a time waits for.
 *
 * <p>A gate starts closed and changes once. Either it is opened, or the thread that queued it gives
 * up and abandons it. An abandoned gate points to one further ahead, so that others can skip it.
 */
public class Gate {
  /** In place of a time: wait whatever the clock and the interrupt flag say. */
  public static final long ENDLESS = -1;

  private static final long FIRST_TIMEOUT_NANOS = 1_000_000;
  private static final long LONGEST_TIMEOUT_NANOS = 1_000_000_000;
  private static final Gate OPEN = new Gate();
  private static final ReferenceField<Gate, Gate> STATE =
      ReferenceField.of(MethodHandles.lookup(), Gate.class, "state", Gate.class);

  private volatile @Nullable Gate state; // Null while closed; then OPEN, or the gate ahead.
  private volatile @Nullable Thread sleeper;

  /** Returns whether the gate has been opened. */
  public final boolean isOpen() {
    return state == OPEN;
  }

  /** Returns this gate or, if it is abandoned, the nearest one ahead that is not. */
  public final Gate skipAbandoned() {
    Gate gate = this;
    for (Gate ahead = state; ahead != null && ahead != OPEN; ahead = gate.state) {
      gate = ahead;
    }
    return gate;
  }

  /**
   * Waits until this gate is open or, once it is abandoned, the gate that it points to.
   *
   * @param nanos {@link #ENDLESS}, or the time after which to give up, as after an interrupt
   * @return whether the gate opened
   */
  public final boolean await(Wait wait, Object blocker, long nanos) {
    if (isOpen()) {
      return true;
    }
    Patience patience = nanos == ENDLESS ? null : Patience.upTo(nanos); // A spin allocates nothing.
    try {
      Gate gate = this;
      for (long round = 0; !gate.isOpen(); round++) {
        if (patience != null && patience.isSpent()) {
          return false;
        }
        if (wait == Wait.PARK || wait.sleepsFrom(round)) {
          patience = patience == null ? Patience.endless() : patience;
          gate.sleep(wait, blocker, patience);
        } else {
          wait.pause(round);
        }
        gate = gate.skipAbandoned();
      }
      return true;
    } finally {
      if (patience != null) {
        patience.restoreInterrupt();
      }
    }
  }

  /**
   * Opens a gate that nobody can abandon any more, for a waiter with the same policy.
   *
   * <p>Race window: this writes state and reads sleeper, while the waiter writes sleeper and reads
   * state. If all four are volatile, at least one thread sees the other. A release store is cheaper
   * but lets both miss, so the virtual threads that sleep under a spinning policy set a timeout.
   */
  public final void open(Wait wait) {
    if (wait == Wait.PARK) {
      state = OPEN;
    } else {
      STATE.storeRelease(this, OPEN); // Pairs with isOpen.
    }
    LockSupport.unpark(sleeper);
  }

  /** Opens the gate and returns true, unless it was abandoned first. */
  public final boolean tryOpen() {
    return changeTo(OPEN);
  }

  /** Abandons the gate, which stands behind {@code ahead}; returns false if it was opened first. */
  public final boolean abandon(Gate ahead) {
    return changeTo(ahead);
  }

  /** Has a thread that sleeps elsewhere woken when this gate changes, or now if it has. */
  public final void wakeOnChange(Thread thread) {
    sleeper = thread;
    if (state != null) {
      LockSupport.unpark(thread);
    }
  }

  private boolean changeTo(Gate outcome) {
    boolean changed = STATE.compareAndSwap(this, null, outcome) == null;
    LockSupport.unpark(sleeper);
    return changed;
  }

  private void sleep(Wait wait, Object blocker, Patience patience) {
    sleeper = Thread.currentThread();
    try {
      for (long timeout = FIRST_TIMEOUT_NANOS;
          state == null && !patience.isSpent();
          timeout = Math.min(2 * timeout, LONGEST_TIMEOUT_NANOS)) {
        patience.park(blocker, wait == Wait.PARK ? Long.MAX_VALUE : timeout);
      }
    } finally {
      sleeper = null; // Before this thread abandons its own gate, and the next one moves up here.
    }
  }
}
