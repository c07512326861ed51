package dev.locklab.structures.list;

import dev.locklab.locks.Locks;
import dev.locklab.structures.internal.Chain;
import dev.locklab.structures.internal.Require;
import dev.locklab.structures.internal.Walk;
import java.util.AbstractCollection;
import java.util.Iterator;
import java.util.Spliterator;
import java.util.concurrent.locks.Lock;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * {@code list}: a linked list under one lock.
 *
 * @param <E> the elements' type
 */
public final class CoarseList<E> extends AbstractCollection<E> {
  private final Lock lock;
  private final Chain<E> chain;

  /** Uses the configured lock. */
  public CoarseList() {
    this(Locks.configured());
  }

  /** Takes one lock from {@code locks}. */
  public CoarseList(Supplier<? extends Lock> locks) {
    lock = Require.newLock(locks);
    chain = new Chain<>(lock, () -> {});
  }

  /** Inserts at the head, in constant time. */
  @Override
  public boolean add(E element) {
    Chain.Node<E> node = new Chain.Node<>(element); // Allocation needs no lock.
    lock.lock();
    try {
      chain.linkFirst(node);
      return true;
    } finally {
      lock.unlock();
    }
  }

  @Override
  public boolean contains(@Nullable Object target) {
    return chain.contains(target);
  }

  @Override
  public boolean remove(@Nullable Object target) {
    return chain.remove(target);
  }

  @Override
  public int size() {
    return chain.size();
  }

  @Override
  public void clear() {
    chain.clear();
  }

  @Override
  public Iterator<E> iterator() {
    return chain.iterator();
  }

  @Override
  public Spliterator<E> spliterator() {
    return Walk.spliterator(this, Spliterator.ORDERED);
  }
}
