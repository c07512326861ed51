package dev.locklab.structures.queue;

import static java.util.Objects.requireNonNull;

import dev.locklab.primitives.ReferenceField;
import dev.locklab.structures.internal.Sighting;
import dev.locklab.structures.internal.Walk;
import java.lang.invoke.MethodHandles;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.locks.Lock;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * What the linked queues share: a dummy node with the elements behind it, and the operations that
 * walk along them. A subclass has the locks, and adds and removes at the two ends.
 */
abstract class LinkedQueue<E> extends SnapshotQueue<E> {
  static final class Node<E> {
    private static final ReferenceField<Node<?>, Node<?>> NEXT =
        ReferenceField.of(MethodHandles.lookup(), Node.class, "next", Node.class);

    @Nullable E element; // Null in the dummy and in removed nodes. Cleared under the head lock.

    // When a two-lock queue is empty, offer writes and poll reads this field under different locks.
    volatile @Nullable Node<E> next;

    Node(@Nullable E element) {
      this.element = element;
    }

    /** Sets the link without a fence. Needs the head lock. */
    void link(@Nullable Node<E> node) {
      NEXT.storeRelease(this, node); // Every read that it pairs with is under that lock too.
    }

    /** Takes the element out of the first node, which becomes the dummy in place of {@code old}. */
    @Nullable E succeed(Node<E> old) {
      E taken = element;
      element = null;
      // A dead node in the old generation must not keep later ones alive. The link to itself also
      // sends an iterator that stands there back to the head.
      old.link(old);
      return taken;
    }
  }

  abstract Lock headLock();

  /** Needs the head lock. */
  abstract Node<E> dummy();

  /** Runs an action while nobody can add or remove an element. */
  abstract boolean exclusively(BooleanSupplier action);

  /** Learns, inside {@link #exclusively}, that a node has been cut out behind another. */
  abstract void unlinked(Node<E> node, Node<E> previous);

  @Override
  public @Nullable E peek() {
    Sighting<Node<E>, E> first = after(null);
    return first == null ? null : first.element();
  }

  @Override
  public boolean isEmpty() {
    return peek() == null;
  }

  @Override
  public boolean contains(@Nullable Object target) {
    return target != null && anyNode(node -> target.equals(node.element));
  }

  @Override
  public boolean remove(@Nullable Object target) {
    return target != null
        && exclusively(() -> unlinkAfter(before(dummy(), node -> target.equals(node.element))));
  }

  @Override
  public void clear() {
    exclusively(
        () -> {
          Node<E> dummy = dummy();
          for (Node<E> node = dummy.next; node != null; node = dummy.next) {
            unlinkAfter(dummy);
            node.link(node);
          }
          return true;
        });
  }

  /** Returns an iterator that takes the head lock for each step. */
  @Override
  public Iterator<E> iterator() {
    Remover remover = new Remover();
    return new Walk<Sighting<Node<E>, E>, E>(
        after(null), at -> after(at.node()), Sighting::element, at -> remover.remove(at.node()));
  }

  /** An iterator's removals. Each search goes on from the last, so together they take O(n). */
  private final class Remover {
    private @Nullable Node<E> reached;

    void remove(Node<E> node) {
      exclusively(
          () -> {
            if (node.element == null) {
              return false;
            }
            Node<E> start = reached == null || reached.element == null ? dummy() : reached;
            reached = before(start, other -> other == node);
            return unlinkAfter(reached);
          });
    }
  }

  @Override
  final List<E> snapshot() {
    List<E> elements = new ArrayList<>();
    anyNode(
        node -> {
          elements.add(requireNonNull(node.element));
          return false;
        });
    return elements;
  }

  /** Tests the nodes in order, exclusively, until one is wanted. */
  final boolean anyNode(Predicate<Node<E>> wanted) {
    return exclusively(() -> before(dummy(), wanted) != null);
  }

  /** Returns the node in front of the first wanted one behind {@code start}. */
  private @Nullable Node<E> before(Node<E> start, Predicate<Node<E>> wanted) {
    Node<E> previous = start;
    for (Node<E> node = previous.next; node != null; node = node.next) {
      if (wanted.test(node)) {
        return previous;
      }
      previous = node;
    }
    return null;
  }

  /** The node that goes keeps its link, for an iterator that stands on it. */
  private boolean unlinkAfter(@Nullable Node<E> previous) {
    if (previous == null) {
      return false;
    }
    Node<E> node = requireNonNull(previous.next);
    node.element = null;
    previous.link(node.next);
    unlinked(node, previous);
    return true;
  }

  private @Nullable Sighting<Node<E>, E> after(@Nullable Node<E> start) {
    Lock lock = headLock();
    lock.lock();
    try {
      Node<E> node = start == null ? dummy() : start;
      for (Node<E> next = node.next; next != null; next = node.next) {
        node = next == node ? dummy() : next;
        if (node.element != null) {
          return new Sighting<>(node, node.element);
        }
      }
      return null;
    } finally {
      lock.unlock();
    }
  }
}
