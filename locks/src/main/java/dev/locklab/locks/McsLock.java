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
 * <p>First in, first out, for timed and interruptible callers too. As in Scott and Scherer's
 * variant with timeouts, a caller that gives up marks its node as abandoned, and the release skips
 * it. Each acquisition allocates one node, which the lock keeps for its holder: locks can be
 * released in any order.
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
    acquireWithin(Gate.ENDLESS);
  }

  @Override
  protected boolean acquireWithin(long nanos) {
    Node node = new Node();
    Node ahead = TAIL.swap(this, node);
    if (ahead == null) {
      held = node;
      return true;
    }
    ahead.next = node;
    return awaitTurn(node, ahead, nanos);
  }

  @Override
  protected void release() {
    Node node = requireNonNull(held);
    held = null;
    passOn(node);
  }

  private void passOn(Node from) {
    Node node = from;
    do {
      if (node.next == null && TAIL.compareAndSwap(this, node, null) == node) {
        return;
      }
      // Race window: a successor has swapped the tail but may not have linked itself yet.
      for (long round = 0; node.next == null; round++) {
        wait.pause(round, 1);
      }
      node = node.next;
    } while (!node.tryOpen());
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
  @Nullable Place newPlace() {
    if (wait != Wait.PARK) {
      return null; // Everybody behind would spin while the sleeper wakes up.
    }
    Node node = new Node();
    node.wakeOnChange(Thread.currentThread());
    return new Place() {
      private @Nullable Node ahead;

      @Override
      public void enqueue() {
        ahead = requireNonNull(TAIL.swap(McsLock.this, node));
        ahead.next = node;
      }

      @Override
      public void acquire() {
        awaitTurn(node, requireNonNull(ahead), Gate.ENDLESS);
      }
    };
  }

  private boolean awaitTurn(Node node, Node ahead, long nanos) {
    try {
      if (!awaitGate(node, wait, nanos) && leave(node, ahead)) {
        return false;
      }
      held = node;
      return true;
    } catch (Error e) { // Those behind depend on this turn being skipped or passed on.
      if (!leave(node, ahead)) {
        passOn(node);
      }
      throw e;
    }
  }

  /**
   * Gives up a place, and returns false if its turn came first.
   *
   * <p>It first cuts out the abandoned nodes just ahead, so that they cannot pile up. A release
   * that is already among them arrives here all the same, since they keep their links.
   */
  private static boolean leave(Node node, Node ahead) {
    Node standing = (Node) ahead.skipAbandoned();
    standing.next = node;
    return node.abandon(standing);
  }

  @Override
  boolean isFifo() {
    return true;
  }
}
