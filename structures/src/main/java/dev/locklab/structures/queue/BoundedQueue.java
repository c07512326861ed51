package dev.locklab.structures.queue;

import static java.util.Objects.requireNonNull;

import dev.locklab.locks.Locks;
import dev.locklab.structures.internal.Chain;
import dev.locklab.structures.internal.Require;
import java.util.Collection;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * {@code bounded-queue}: a blocking queue with one lock and two conditions, which waits when it is
 * empty or full.
 *
 * <p>An interrupt ends a wait for room or for an element, but not a wait for the lock itself.
 *
 * @param <E> the elements' type
 */
public final class BoundedQueue<E> extends ChainQueue<E> implements BlockingQueue<E> {
  private final int capacity;
  private final Condition notEmpty;
  private final Condition notFull;

  /** Uses the configured lock. */
  public BoundedQueue(int capacity) {
    this(Locks.configured(), capacity);
  }

  /**
   * Takes one lock from {@code locks}.
   *
   * @throws IllegalArgumentException if {@code capacity} is below one, or the lock has no
   *     conditions
   */
  public BoundedQueue(Supplier<? extends Lock> locks, int capacity) {
    super(locks);
    Require.positive("capacity", capacity);
    this.capacity = capacity;
    try {
      notEmpty = lock.newCondition();
      notFull = lock.newCondition();
    } catch (UnsupportedOperationException e) {
      throw new IllegalArgumentException(
          "BoundedQueue waits on conditions, which "
              + lock.getClass().getName()
              + " does not support",
          e);
    }
  }

  @Override
  public boolean offer(E element) {
    Chain.Node<E> node = new Chain.Node<>(element);
    lock.lock();
    try {
      return linkIfRoom(node);
    } finally {
      lock.unlock();
    }
  }

  @Override
  public boolean offer(E element, long timeout, TimeUnit unit) throws InterruptedException {
    Chain.Node<E> node = new Chain.Node<>(element);
    long nanos = unit.toNanos(timeout);
    throwIfInterrupted();
    lock.lock();
    try {
      while (chain.count() == capacity && nanos > 0) {
        nanos = notFull.awaitNanos(nanos);
      }
      return linkIfRoom(node);
    } finally {
      lock.unlock();
    }
  }

  @Override
  public void put(E element) throws InterruptedException {
    Chain.Node<E> node = new Chain.Node<>(element);
    throwIfInterrupted();
    lock.lock();
    try {
      while (!linkIfRoom(node)) {
        notFull.await();
      }
    } finally {
      lock.unlock();
    }
  }

  @Override
  public @Nullable E poll(long timeout, TimeUnit unit) throws InterruptedException {
    long nanos = unit.toNanos(timeout);
    throwIfInterrupted();
    lock.lock();
    try {
      while (chain.count() == 0 && nanos > 0) {
        nanos = notEmpty.awaitNanos(nanos);
      }
      return chain.unlinkFirst();
    } finally {
      lock.unlock();
    }
  }

  @Override
  public E take() throws InterruptedException {
    throwIfInterrupted();
    lock.lock();
    try {
      while (chain.count() == 0) {
        notEmpty.await();
      }
      return requireNonNull(chain.unlinkFirst());
    } finally {
      lock.unlock();
    }
  }

  @Override
  public int remainingCapacity() {
    return capacity - size();
  }

  @Override
  public int drainTo(Collection<? super E> target) {
    return drainTo(target, Integer.MAX_VALUE);
  }

  /** Moves elements under the lock. One that {@code target} refuses by throwing stays here. */
  @Override
  @SuppressWarnings("ReferenceEquality")
  public int drainTo(Collection<? super E> target, int maxElements) {
    if (requireNonNull(target, "target") == this) {
      throw new IllegalArgumentException("target must not be this queue");
    }
    lock.lock();
    try {
      int moved = 0;
      for (; moved < maxElements && chain.count() > 0; moved++) {
        target.add(requireNonNull(chain.firstElement()));
        chain.unlinkFirst();
      }
      return moved;
    } finally {
      lock.unlock();
    }
  }

  @Override
  void afterRemoval() {
    notFull.signal();
  }

  private boolean linkIfRoom(Chain.Node<E> node) {
    if (chain.count() == capacity) {
      return false;
    }
    chain.linkLast(node);
    notEmpty.signal();
    return true;
  }

  private static void throwIfInterrupted() throws InterruptedException {
    if (Thread.interrupted()) {
      throw new InterruptedException();
    }
  }
}
