package dev.locklab.structures.list;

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
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * {@code hand-over-hand-list}: a linked list with a lock per node. A traversal takes the next lock
 * before it releases this one, so threads can follow one another down the list.
 *
 * @param <E> the elements' type
 */
public final class HandOverHandList<E> extends CoupledList<E> implements Serializable {
  private static final long serialVersionUID = 1L;

  private static final class Node<E> extends Link<E> {
    final Lock lock; // Guards next.

    Node(@Nullable E element, Lock lock) {
      super(element);
      this.lock = lock;
    }
  }

  private final LockSource locks;
  private transient Node<E> head;

  /** Uses the configured lock. */
  public HandOverHandList() {
    this(Locks.configured());
  }

  /** Uses the configured lock, and starts with {@code elements} in their order. */
  public HandOverHandList(Collection<? extends E> elements) {
    this(Locks.configured(), elements);
  }

  /** Takes its locks from {@code locks}, and starts with {@code elements} in their order. */
  public HandOverHandList(Supplier<? extends Lock> locks, Collection<? extends E> elements) {
    this(locks);
    addAll(Contents.reversed(elements));
  }

  /** Takes a lock from {@code locks} for the head and for each element added. */
  public HandOverHandList(Supplier<? extends Lock> locks) {
    this.locks = LockSource.unlimited(locks);
    setUp();
  }

  private void setUp() {
    head = new Node<>(null, locks.get());
  }

  /** Inserts at the head, in constant time. */
  @Override
  public boolean add(E element) {
    Node<E> node = new Node<>(requireNonNull(element, "element"), locks.get());
    head.lock.lock();
    try {
      node.next = head.next;
      head.next = node;
      return true;
    } finally {
      head.lock.unlock();
    }
  }

  @Override
  @SuppressWarnings("LockNotBeforeTry") // Coupled locks do not nest like blocks.
  boolean find(Predicate<Link<E>> wanted, Then then) {
    Node<E> held = head;
    held.lock.lock();
    try {
      for (Link<E> link = held.next; link != null; link = held.next) {
        Node<E> node = (Node<E>) link;
        boolean found = wanted.test(node);
        node.lock.lock();
        if (found && then == Then.UNLINK) {
          // With both locks held, neither neighbour of the node can be removed meanwhile.
          held.next = node.next;
        }
        held.lock.unlock();
        held = node;
        if (found) {
          return true;
        }
      }
      return false;
    } finally {
      held.lock.unlock();
    }
  }

  @Override
  Link<E> head() {
    return head;
  }

  private void writeObject(ObjectOutputStream out) throws IOException {
    Contents.write(out, this);
  }

  private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
    addAll(Contents.<E>reversed(Contents.read(in, this::setUp)));
  }
}
