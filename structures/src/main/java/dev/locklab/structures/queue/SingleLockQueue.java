package dev.locklab.structures.queue;

import static java.util.Objects.requireNonNull;

import dev.locklab.locks.Locks;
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
 * {@code single-lock-queue}: an unbounded linked queue under one lock.
 *
 * @param <E> the elements' type
 */
public final class SingleLockQueue<E> extends LinkedQueue<E> implements Serializable {
  private static final long serialVersionUID = 1L;

  private final LockSource locks;
  private transient Lock lock;
  private transient Node<E> head; // A dummy, in front of the first element.
  private transient Node<E> tail;
  private transient long count;

  /** Uses the configured lock. */
  public SingleLockQueue() {
    this(Locks.configured());
  }

  /** Uses the configured lock, and starts with {@code elements} in their order. */
  public SingleLockQueue(Collection<? extends E> elements) {
    this(Locks.configured(), elements);
  }

  /** Takes one lock from {@code locks}, and starts with {@code elements} in their order. */
  public SingleLockQueue(Supplier<? extends Lock> locks, Collection<? extends E> elements) {
    this(locks);
    addAll(requireNonNull(elements, "elements"));
  }

  /** Takes one lock from {@code locks}. */
  public SingleLockQueue(Supplier<? extends Lock> locks) {
    this.locks = LockSource.of(locks, 1);
    setUp();
  }

  private void setUp() {
    lock = locks.get();
    head = new Node<>(null);
    tail = head;
  }

  @Override
  public boolean offer(E element) {
    Node<E> node = new Node<>(requireNonNull(element, "element")); // Allocation needs no lock.
    lock.lock();
    try {
      tail.link(node);
      tail = node;
      count++;
      return true;
    } finally {
      lock.unlock();
    }
  }

  @Override
  public @Nullable E poll() {
    lock.lock();
    try {
      Node<E> dummy = head;
      Node<E> first = dummy.next;
      if (first == null) {
        return null;
      }
      head = first;
      count--;
      return first.succeed(dummy);
    } finally {
      lock.unlock();
    }
  }

  @Override
  public int size() {
    lock.lock();
    try {
      return (int) Math.min(count, Integer.MAX_VALUE);
    } finally {
      lock.unlock();
    }
  }

  @Override
  Lock headLock() {
    return lock;
  }

  @Override
  Node<E> dummy() {
    return head;
  }

  @Override
  boolean exclusively(BooleanSupplier action) {
    lock.lock();
    try {
      return action.getAsBoolean();
    } finally {
      lock.unlock();
    }
  }

  @Override
  void unlinked(Node<E> node, Node<E> previous) {
    tail = tail == node ? previous : tail;
    count--;
  }

  private void writeObject(ObjectOutputStream out) throws IOException {
    Contents.write(out, this);
  }

  private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
    addAll(Contents.read(in, this::setUp));
  }
}
