package dev.locklab.locks;

import static java.util.Objects.requireNonNull;

import dev.locklab.locks.waiting.Gate;
import dev.locklab.locks.waiting.Wait;
import dev.locklab.primitives.ReferenceField;
import java.lang.invoke.MethodHandles;

/**
 * {@code clh}: Craig, Landin and Hagersten's queue lock. Each waiter swaps its node into the tail
 * and watches the node it got back, which nobody else watches.
 *
 * <p>{@code lock()} is first in, first out. Each acquisition allocates one node, which the lock
 * keeps for its holder: locks can be released in any order. A node cannot leave the queue, so timed
 * and interruptible callers poll for a moment when the queue is empty.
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
    Gate node = new Gate();
    Gate ahead = requireNonNull(TAIL.swap(this, node));
    try {
      ahead.await(wait, this);
    } catch (Error e) { // Those behind depend on this turn being taken.
      ahead.await(wait, this);
      node.open(wait);
      throw e;
    }
    held = node;
  }

  @Override
  protected boolean tryAcquire() {
    Gate last = tail;
    if (!last.isOpen()) {
      return false;
    }
    // Nodes are never reused, so an unchanged tail means that nobody came in between.
    Gate node = new Gate();
    if (TAIL.compareAndSwap(this, last, node) != last) {
      return false;
    }
    held = node;
    return true;
  }

  @Override
  protected void pause(long round) {
    wait.pause(round);
  }

  @Override
  protected void release() {
    held.open(wait);
  }
}
