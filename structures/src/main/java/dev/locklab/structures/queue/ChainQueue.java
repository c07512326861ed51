package dev.locklab.structures.queue;

import dev.locklab.structures.internal.Chain;
import dev.locklab.structures.internal.Require;
import dev.locklab.structures.internal.Walk;
import java.util.AbstractQueue;
import java.util.Iterator;
import java.util.Spliterator;
import java.util.concurrent.locks.Lock;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A linked queue under one lock, apart from what happens when it is full or empty. */
abstract class ChainQueue<E> extends AbstractQueue<E> {
  final Lock lock;
  final Chain<E> chain;

  ChainQueue(Supplier<? extends Lock> locks) {
    lock = Require.newLock(locks);
    chain = new Chain<>(lock, this::afterRemoval);
  }

  /** Runs under the lock, once for each element removed in any way. */
  void afterRemoval() {}

  @Override
  public @Nullable E poll() {
    lock.lock();
    try {
      return chain.unlinkFirst();
    } finally {
      lock.unlock();
    }
  }

  @Override
  public @Nullable E peek() {
    lock.lock();
    try {
      return chain.firstElement();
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
