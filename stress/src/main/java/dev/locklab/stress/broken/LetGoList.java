package dev.locklab.stress.broken;

import static java.util.Objects.requireNonNull;

import dev.locklab.structures.list.HandOverHandList;
import java.util.AbstractCollection;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.locks.Lock;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Broken: a hand-over-hand list that lets go before it takes the next lock.
 *
 * <p>In the gap, another thread can unlink the node that this one is stepping to. This one then
 * removes that node's successor from a node that is no longer in the list, and the element stays.
 * {@link HandOverHandList} always holds one lock.
 *
 * @param <E> the elements' type
 */
@SuppressWarnings("LockNotBeforeTry")
public final class LetGoList<E> extends AbstractCollection<E> {
  private final class Node {
    final Lock lock = locks.get();
    final @Nullable E element;
    volatile @Nullable Node next;

    Node(@Nullable E element) {
      this.element = element;
    }
  }

  private final Supplier<? extends Lock> locks;
  private final Node head;

  /** Takes a lock from {@code locks} for each node. */
  public LetGoList(Supplier<? extends Lock> locks) {
    this.locks = locks;
    this.head = new Node(null);
  }

  @Override
  public boolean add(E element) {
    Node node = new Node(element);
    head.lock.lock();
    node.next = head.next;
    head.next = node;
    head.lock.unlock();
    return true;
  }

  @Override
  public boolean remove(Object target) {
    Node held = head;
    held.lock.lock();
    Node node = held.next;
    while (node != null && !target.equals(node.element)) {
      held.lock.unlock(); // The bug: this line and the next are the wrong way round.
      node.lock.lock();
      held = node;
      node = held.next;
    }
    if (node != null) {
      node.lock.lock();
      held.next = node.next;
      node.lock.unlock();
    }
    held.lock.unlock();
    return node != null;
  }

  @Override
  public Iterator<E> iterator() {
    List<E> elements = new ArrayList<>();
    for (Node node = head.next; node != null; node = node.next) {
      elements.add(requireNonNull(node.element));
    }
    return List.copyOf(elements).iterator();
  }

  @Override
  public int size() {
    int size = 0;
    for (Node node = head.next; node != null; node = node.next) {
      size++;
    }
    return size;
  }
}
