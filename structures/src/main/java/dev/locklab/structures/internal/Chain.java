package dev.locklab.structures.internal;

import static java.util.Objects.requireNonNull;

import java.util.Collection;
import java.util.Iterator;
import java.util.concurrent.locks.Lock;
import org.jspecify.annotations.Nullable;

/**
 * A doubly linked list under one lock: the body of the single-lock list and queues.
 *
 * <p>A removed node forgets its element. One removed from the middle keeps its link, for iterators
 * that stand on it. One removed from the front points to itself instead, which sends them to the
 * new front: were it to keep its link, a dead node in the old generation would keep every later
 * node alive through young collections.
 */
public final class Chain<E> {
  /** Holds one element. Callers allocate it before they take the lock. */
  public static final class Node<E> {
    private @Nullable E element;
    private @Nullable Node<E> previous;
    private @Nullable Node<E> next;

    /** Refuses null. */
    public Node(E element) {
      this.element = requireNonNull(element, "element");
    }
  }

  private final Lock lock;
  private final Runnable afterRemoval;
  private @Nullable Node<E> first;
  private @Nullable Node<E> last;
  private long count;

  /** Makes an empty chain; {@code afterRemoval} runs under the lock, once per removed element. */
  public Chain(Lock lock, Runnable afterRemoval) {
    this.lock = lock;
    this.afterRemoval = afterRemoval;
  }

  /** Links a node at the front. The caller holds the lock. */
  public void linkFirst(Node<E> node) {
    node.next = first;
    if (first == null) {
      last = node;
    } else {
      first.previous = node;
    }
    first = node;
    count++;
  }

  /** Links a node at the back. The caller holds the lock. */
  public void linkLast(Node<E> node) {
    node.previous = last;
    if (last == null) {
      first = node;
    } else {
      last.next = node;
    }
    last = node;
    count++;
  }

  /** Removes and returns the first element, if any. The caller holds the lock. */
  public @Nullable E unlinkFirst() {
    return first == null ? null : unlink(first);
  }

  /** Returns the first element, if any. The caller holds the lock. */
  public @Nullable E firstElement() {
    return first == null ? null : first.element;
  }

  /** Returns the number of elements. The caller holds the lock. */
  public long count() {
    return count;
  }

  /** As {@link Collection#size}. */
  public int size() {
    lock.lock();
    try {
      return (int) Math.min(count, Integer.MAX_VALUE);
    } finally {
      lock.unlock();
    }
  }

  /** As {@link Collection#contains}. */
  public boolean contains(@Nullable Object target) {
    lock.lock();
    try {
      return find(target) != null;
    } finally {
      lock.unlock();
    }
  }

  /** As {@link Collection#remove}. */
  public boolean remove(@Nullable Object target) {
    lock.lock();
    try {
      Node<E> node = find(target);
      return node != null && unlink(node) != null;
    } finally {
      lock.unlock();
    }
  }

  /** As {@link Collection#clear}. */
  public void clear() {
    lock.lock();
    try {
      while (first != null) {
        unlink(first);
      }
    } finally {
      lock.unlock();
    }
  }

  /** Returns an iterator that takes the lock for each step. */
  public Iterator<E> iterator() {
    return new Walk<Sighting<Node<E>, E>, E>(
        after(null), at -> after(at.node()), Sighting::element, at -> removeNode(at.node()));
  }

  private @Nullable Node<E> find(@Nullable Object target) {
    if (target != null) {
      for (Node<E> node = first; node != null; node = node.next) {
        if (target.equals(node.element)) {
          return node;
        }
      }
    }
    return null;
  }

  private @Nullable E unlink(Node<E> node) {
    Node<E> previous = node.previous;
    Node<E> next = node.next;
    if (previous == null) {
      first = next;
      node.next = node;
    } else {
      previous.next = next;
    }
    if (next == null) {
      last = previous;
    } else {
      next.previous = previous;
    }
    E element = node.element;
    node.element = null;
    node.previous = null;
    count--;
    afterRemoval.run();
    return element;
  }

  private void removeNode(Node<E> node) {
    lock.lock();
    try {
      if (node.element != null) {
        unlink(node);
      }
    } finally {
      lock.unlock();
    }
  }

  private @Nullable Sighting<Node<E>, E> after(@Nullable Node<E> start) {
    lock.lock();
    try {
      Node<E> node = start;
      while (true) {
        node = node == null || node.next == node ? first : node.next;
        if (node == null) {
          return null;
        }
        if (node.element != null) {
          return new Sighting<>(node, node.element);
        }
      }
    } finally {
      lock.unlock();
    }
  }
}
