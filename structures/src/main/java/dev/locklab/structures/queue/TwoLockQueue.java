package dev.locklab.structures.queue;

import static java.util.Objects.requireNonNull;

import dev.locklab.locks.Locks;
import dev.locklab.primitives.Isolated;
import dev.locklab.structures.internal.Contents;
import dev.locklab.structures.internal.LockSource;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.util.Collection;
import java.util.concurrent.locks.Lock;
import java.util.function.BooleanSupplier;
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
public final class TwoLockQueue<E> extends LinkedQueue<E> implements Serializable {
  private static final long serialVersionUID = 1L;

  /** A node and the lock for that end, away from the other end's cache lines. */
  private static final class End<E> extends Isolated<Lock> {
    Node<E> node;

    End(Supplier<? extends Lock> locks, Node<E> node) {
      super(locks);
      this.node = node;
    }
  }

  private final LockSource locks;
  private transient End<E> head;
  private transient End<E> tail;

  /** Uses the configured lock. */
  public TwoLockQueue() {
    this(Locks.configured());
  }

  /** Uses the configured lock, and starts with {@code elements} in their order. */
  public TwoLockQueue(Collection<? extends E> elements) {
    this(Locks.configured(), elements);
  }

  /** Takes two locks from {@code locks}, and starts with {@code elements} in their order. */
  public TwoLockQueue(Supplier<? extends Lock> locks, Collection<? extends E> elements) {
    this(locks);
    addAll(requireNonNull(elements, "elements"));
  }

  /** Takes two locks from {@code locks}. */
  public TwoLockQueue(Supplier<? extends Lock> locks) {
    this.locks = LockSource.of(locks, 2);
    setUp();
  }

  private void setUp() {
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
      head.node = first;
      return first.succeed(dummy);
    } finally {
      lock.unlock();
    }
  }

  /** Counts the elements under both locks, in linear time. */
  @Override
  public int size() {
    int[] count = {0};
    anyNode(node -> ++count[0] == Integer.MAX_VALUE);
    return count[0];
  }

  @Override
  Lock headLock() {
    return head.get();
  }

  @Override
  Node<E> dummy() {
    return head.node;
  }

  @Override
  boolean exclusively(BooleanSupplier action) {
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

  @Override
  void unlinked(Node<E> node, Node<E> previous) {
    if (tail.node == node) {
      tail.node = previous;
    }
  }

  private void writeObject(ObjectOutputStream out) throws IOException {
    Contents.write(out, this);
  }

  private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
    addAll(Contents.read(in, this::setUp));
  }
}
