package dev.locklab.locks;

import static java.util.Objects.requireNonNull;

import dev.locklab.locks.waiting.Gate;
import dev.locklab.locks.waiting.Wait;
import dev.locklab.primitives.ReferenceField;
import java.lang.invoke.MethodHandles;
import org.jspecify.annotations.Nullable;

/**
 * {@code clh}: Craig, Landin and Hagersten's queue lock. Each waiter swaps its node into the tail
 * and watches the node it got back, which nobody else watches.
 *
 * <p>First in, first out, for timed and interruptible callers too. As in Scott and Scherer's
 * variant with timeouts, a caller that gives up points its node at the one ahead, and the next in
 * line watches that instead. Each acquisition allocates one node, which the lock keeps for its
 * holder: locks can be released in any order.
 */
public final class ClhLock extends AbstractLock {
  private static final ReferenceField<ClhLock, Gate> TAIL =
      ReferenceField.of(MethodHandles.lookup(), ClhLock.class, "tail", Gate.class);

  private final Wait wait;
  private Gate held = new Gate(); // Plain: only the holder uses it.
  private volatile Gate tail = held;

  /** Makes an unlocked lock whose waiters spin. */
  public ClhLock() {
    this(Wait.SPIN);
  }

  ClhLock(Wait wait) {
    super("clh");
    this.wait = wait;
    held.open(wait);
  }

  @Override
  protected void acquire() {
    acquireWithin(Gate.ENDLESS);
  }

  @Override
  protected boolean acquireWithin(long nanos) {
    Gate node = new Gate();
    return awaitTurn(node, requireNonNull(TAIL.swap(this, node)), nanos);
  }

  private boolean awaitTurn(Gate node, Gate ahead, long nanos) {
    boolean myTurn = false;
    try {
      myTurn = ahead.isOpen() || awaitGate(ahead, wait, nanos);
    } finally {
      if (!myTurn) { // Also after an error. Skipping keeps abandoned nodes from piling up.
        node.abandon(ahead.skipAbandoned());
      }
    }
    if (myTurn) {
      held = node;
    }
    // Race window: the turn may have come just now, and this node have made a tryLock fail.
    return myTurn || tryAcquire();
  }

  @Override
  protected void release() {
    held.open(wait);
  }

  @Override
  protected boolean tryAcquire() {
    // Nodes are never reused, so an unchanged tail means that nobody came in between.
    for (Gate last = tail; last.skipAbandoned().isOpen(); last = tail) {
      Gate node = new Gate();
      if (TAIL.compareAndSwap(this, last, node) == last) {
        held = node;
        return true;
      }
    }
    return false;
  }

  @Override
  @Nullable Place newPlace() {
    if (wait != Wait.PARK) {
      return null; // Everybody behind would spin while the sleeper wakes up.
    }
    return new Place() {
      private final Thread sleeper = Thread.currentThread();
      private final Gate node = new Gate();
      private @Nullable Gate ahead;

      @Override
      public void enqueue() {
        ahead = requireNonNull(TAIL.swap(ClhLock.this, node));
        ahead.wakeOnChange(sleeper);
      }

      @Override
      public void acquire() {
        awaitTurn(node, requireNonNull(ahead), Gate.ENDLESS);
      }
    };
  }

  @Override
  boolean isFifo() {
    return true;
  }
}
