package dev.locklab.structures.queue;

import dev.locklab.locks.Locks;
import dev.locklab.structures.internal.Chain;
import java.util.concurrent.locks.Lock;
import java.util.function.Supplier;

/**
 * {@code single-lock-queue}: an unbounded linked queue under one lock.
 *
 * @param <E> the elements' type
 */
public final class SingleLockQueue<E> extends ChainQueue<E> {
  /** Uses the configured lock. */
  public SingleLockQueue() {
    this(Locks.configured());
  }

  /** Takes one lock from {@code locks}. */
  public SingleLockQueue(Supplier<? extends Lock> locks) {
    super(locks);
  }

  @Override
  public boolean offer(E element) {
    Chain.Node<E> node = new Chain.Node<>(element);
    lock.lock();
    try {
      chain.linkLast(node);
      return true;
    } finally {
      lock.unlock();
    }
  }
}
