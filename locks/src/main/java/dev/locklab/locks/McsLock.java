package dev.locklab.locks;

import static java.util.Objects.requireNonNull;

import dev.locklab.locks.waiting.Gate;
import dev.locklab.locks.waiting.Wait;
import dev.locklab.primitives.ReferenceField;
import java.lang.invoke.MethodHandles;
import org.jspecify.annotations.Nullable;

/**
 * {@code mcs}: Mellor-Crummey and Scott's queue lock. Each waiter links a node behind the last one
 * and watches its own, so a release disturbs one waiter only.
 *
 * <p>{@code lock()} is first in, first out. Each acquisition allocates one node, which the lock
 * keeps for its holder: locks can be released in any order. A node cannot leave the queue, so timed
 * and interruptible callers poll for a moment when the queue is empty.
 */
public final class McsLock extends AbstractLock {
  private static final ReferenceField<McsLock, Node> TAIL =
      ReferenceField.of(MethodHandles.lookup(), McsLock.class, "tail", Node.class);

  private static final class Node extends Gate {
    volatile @Nullable Node next;
  }

  private final Wait wait;
  private volatile @Nullable Node tail;
  private @Nullable Node held; // Plain: only the holder uses it.

  /** Makes an unlocked lock whose waiters spin. */
  public McsLock() {
    this(Wait.SPIN);
  }

  McsLock(Wait wait) {
    super("mcs");
    this.wait = wait;
  }

  @Override
  protected void acquire() {
    Node node = new Node();
    Node ahead = TAIL.swap(this, node);
    if (ahead != null) {
      ahead.next = node;
      try {
        node.await(wait, this);
      } catch (Error e) { // Those behind depend on this turn being taken.
        node.await(wait, this);
        passOn(node);
        throw e;
      }
    }
    held = node;
  }

  @Override
  protected boolean tryAcquire() {
    if (tail != null) {
      return false;
    }
    Node node = new Node();
    if (TAIL.compareAndSwap(this, null, node) != null) {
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
    Node node = requireNonNull(held);
    held = null;
    passOn(node);
  }

  private void passOn(Node node) {
    if (node.next == null && TAIL.compareAndSwap(this, node, null) == node) {
      return;
    }
    // Race window: a successor has swapped the tail but may not have linked itself yet.
    for (long round = 0; node.next == null; round++) {
      pause(round);
    }
    node.next.open(wait);
  }
}
