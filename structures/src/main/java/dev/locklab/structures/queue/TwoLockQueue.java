package dev.locklab.structures.queue;

import static java.util.Objects.requireNonNull;

import dev.locklab.locks.Locks;
import dev.locklab.primitives.Isolated;
import dev.locklab.primitives.ReferenceField;
import dev.locklab.structures.internal.Sighting;
import dev.locklab.structures.internal.Walk;
import java.lang.invoke.MethodHandles;
import java.util.AbstractQueue;
import java.util.Iterator;
import java.util.Spliterator;
import java.util.concurrent.locks.Lock;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * {@code queue}: Michael and Scott's unbounded queue with a head lock and a tail lock.
 *
 * <p>A dummy node in front keeps the two ends apart, so {@code offer} takes only the tail lock and
 * {@code poll} only the head lock. They share no counter either: {@code size} counts the nodes.
 *
 * @param <E> the elements' type
 */
public final class TwoLockQueue<E> extends AbstractQueue<E> {
  private static final class Node<E> {
    private static final ReferenceField<Node<?>, Node<?>> NEXT =
        ReferenceField.of(MethodHandles.lookup(), Node.class, "next", Node.class);

    @Nullable E element; // Null in the dummy and in removed nodes. Cleared under the head lock.

    // When the queue is empty, offer writes and poll reads this field under different locks.
    volatile @Nullable Node<E> next;

    Node(@Nullable E element) {
      this.element = element;
    }

    void link(@Nullable Node<E> node) {
      NEXT.storeRelease(this, node); // Under the head lock, as is every read that it pairs with.
    }
  }

  /** A node and the lock for that end, away from the other end's cache lines. */
  private static final class End<E> extends Isolated<Lock> {
    Node<E> node;

    End(Supplier<? extends Lock> locks, Node<E> node) {
      super(locks);
      this.node = node;
    }
  }

  private final End<E> head;
  private final End<E> tail;

  /** Uses the configured lock. */
  public TwoLockQueue() {
    this(Locks.configured());
  }

  /** Takes two locks from {@code locks}. */
  public TwoLockQueue(Supplier<? extends Lock> locks) {
    requireNonNull(locks, "locks");
    Node<E> dummy = new Node<>(null);
    head = new End<>(locks, dummy);
    tail = new End<>(locks, dummy);
  }

  @Override
  public boolean offer(E element) {
    Node<E> node = new Node<>(requireNonNull(element, "element"));
    Lock lock = tail.get();
    lock.lock();
    try {
      // A volatile write, since poll takes another lock: after a mere release store, a producer
      // could see no sleeping consumer while that consumer still saw an empty queue.
      tail.node.next = node;
      tail.node = node;
      return true;
    } finally {
      lock.unlock();
    }
  }

  @Override
  public @Nullable E poll() {
    Lock lock = head.get();
    lock.lock();
    try {
      Node<E> dummy = head.node;
      Node<E> first = dummy.next;
      if (first == null) {
        return null;
      }
      E element = first.element;
      first.element = null;
      head.node = first;
      // A dead node in the old generation must not keep later ones alive. The link to itself also
      // sends an iterator that stands here back to the head.
      dummy.link(dummy);
      return element;
    } finally {
      lock.unlock();
    }
  }

  @Override
  public @Nullable E peek() {
    Sighting<Node<E>, E> first = after(null);
    return first == null ? null : first.element();
  }

  @Override
  public boolean isEmpty() {
    return peek() == null;
  }

  /** Counts the elements under both locks, in linear time. */
  @Override
  public int size() {
    int[] count = {0};
    withBothLocks(() -> before(node -> ++count[0] == Integer.MAX_VALUE) != null);
    return count[0];
  }

  @Override
  public boolean contains(@Nullable Object target) {
    return target != null
        && withBothLocks(() -> before(node -> target.equals(node.element)) != null);
  }

  @Override
  public boolean remove(@Nullable Object target) {
    return target != null && withBothLocks(() -> unlinkFirst(node -> target.equals(node.element)));
  }

  /** Takes the head lock for each step. Its {@code remove} searches from the head. */
  @Override
  public Iterator<E> iterator() {
    return new Walk<Sighting<Node<E>, E>, E>(
        after(null),
        at -> after(at.node()),
        Sighting::element,
        at -> withBothLocks(() -> unlinkFirst(node -> node == at.node())));
  }

  @Override
  public Spliterator<E> spliterator() {
    return Walk.spliterator(this, Spliterator.ORDERED);
  }

  private boolean withBothLocks(BooleanSupplier action) {
    Lock tailLock = tail.get();
    Lock headLock = head.get();
    tailLock.lock();
    try {
      headLock.lock();
      try {
        return action.getAsBoolean();
      } finally {
        headLock.unlock();
      }
    } finally {
      tailLock.unlock();
    }
  }

  /** Returns the node in front of the first wanted one. Needs both locks. */
  private @Nullable Node<E> before(Predicate<Node<E>> wanted) {
    Node<E> previous = head.node;
    for (Node<E> node = previous.next; node != null; node = node.next) {
      if (wanted.test(node)) {
        return previous;
      }
      previous = node;
    }
    return null;
  }

  private boolean unlinkFirst(Predicate<Node<E>> wanted) {
    Node<E> previous = before(wanted);
    if (previous == null) {
      return false;
    }
    Node<E> node = requireNonNull(previous.next);
    node.element = null;
    previous.link(node.next);
    if (tail.node == node) {
      tail.node = previous;
    }
    return true;
  }

  private @Nullable Sighting<Node<E>, E> after(@Nullable Node<E> start) {
    Lock lock = head.get();
    lock.lock();
    try {
      Node<E> node = start == null ? head.node : start;
      for (Node<E> next = node.next; next != null; next = node.next) {
        node = next == node ? head.node : next;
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
