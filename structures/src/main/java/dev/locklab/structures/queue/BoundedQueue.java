package dev.locklab.structures.queue;

import static java.util.Objects.requireNonNull;

import dev.locklab.locks.Locks;
import dev.locklab.structures.internal.Contents;
import dev.locklab.structures.internal.LockSource;
import dev.locklab.structures.internal.Require;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.util.Collection;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Lock;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * {@code bounded-queue}: a blocking queue with one lock and two conditions, which waits when it is
 * empty or full. Its array grows and shrinks with its contents, so a large capacity costs nothing.
 *
 * <p>An interrupt or a deadline also ends a wait for the lock itself, if the lock has {@code
 * lockInterruptibly} and a timed {@code tryLock}. A timed call allows the lock at least 50 ms, so
 * that a short timeout does not mistake a busy queue for a full or empty one.
 *
 * @param <E> the elements' type
 */
public final class BoundedQueue<E> extends RingQueue<E> implements BlockingQueue<E>, Serializable {
  private static final long serialVersionUID = 1L;

  private final LockSource locks;
  private final int capacity;
  private transient Lock lock;
  private transient Entrance entrance;
  private transient Sleepers notEmpty;
  private transient Sleepers notFull;
  private transient Ring<E> ring;

  /** Uses the configured lock. */
  public BoundedQueue(int capacity) {
    this(Locks.configured(), capacity);
  }

  /** Uses the configured lock, and starts with {@code elements} in their order. */
  public BoundedQueue(int capacity, Collection<? extends E> elements) {
    this(Locks.configured(), capacity, elements);
  }

  /**
   * Takes one lock from {@code locks}, and starts with {@code elements} in their order.
   *
   * @throws IllegalArgumentException if they do not fit, or the lock has no conditions
   */
  public BoundedQueue(
      Supplier<? extends Lock> locks, int capacity, Collection<? extends E> elements) {
    this(locks, capacity);
    fill(requireNonNull(elements, "elements"));
  }

  /**
   * Takes one lock from {@code locks}.
   *
   * @throws IllegalArgumentException if {@code capacity} is below one, or the lock has no
   *     conditions
   */
  public BoundedQueue(Supplier<? extends Lock> locks, int capacity) {
    this.locks = LockSource.of(locks, 1);
    this.capacity = capacity;
    setUp();
  }

  private void setUp() {
    Require.positive("capacity", capacity);
    lock = locks.get();
    ring = new Ring<>(capacity);
    entrance = new Entrance(lock);
    try {
      notEmpty = new Sleepers(lock.newCondition());
      notFull = new Sleepers(lock.newCondition());
    } catch (UnsupportedOperationException e) {
      throw new IllegalArgumentException(
          "BoundedQueue waits on conditions, which "
              + lock.getClass().getName()
              + " does not support",
          e);
    }
  }

  private void fill(Collection<? extends E> elements) {
    for (E element : elements) {
      if (!offer(element)) {
        throw new IllegalArgumentException("more elements than the capacity of " + capacity);
      }
    }
  }

  @Override
  public boolean offer(E element) {
    requireNonNull(element, "element");
    lock.lock();
    try {
      return addIfRoom(element);
    } finally {
      lock.unlock();
    }
  }

  @Override
  public boolean offer(E element, long timeout, TimeUnit unit) throws InterruptedException {
    requireNonNull(element, "element");
    long nanos = entrance.enterWithin(unit.toNanos(timeout));
    if (nanos == Entrance.TOO_LATE) {
      return false;
    }
    try {
      while (ring.size() == capacity && nanos > 0) {
        nanos = notFull.awaitNanos(nanos);
      }
      return addIfRoom(element);
    } finally {
      lock.unlock();
    }
  }

  @Override
  public void put(E element) throws InterruptedException {
    requireNonNull(element, "element");
    entrance.enter();
    try {
      while (!addIfRoom(element)) {
        notFull.await();
      }
    } finally {
      lock.unlock();
    }
  }

  @Override
  public @Nullable E poll() {
    lock.lock();
    try {
      return removeIfAny();
    } finally {
      lock.unlock();
    }
  }

  @Override
  public @Nullable E poll(long timeout, TimeUnit unit) throws InterruptedException {
    long nanos = entrance.enterWithin(unit.toNanos(timeout));
    if (nanos == Entrance.TOO_LATE) {
      return null;
    }
    try {
      while (ring.size() == 0 && nanos > 0) {
        nanos = notEmpty.awaitNanos(nanos);
      }
      return removeIfAny();
    } finally {
      lock.unlock();
    }
  }

  @Override
  public E take() throws InterruptedException {
    entrance.enter();
    try {
      while (ring.size() == 0) {
        notEmpty.await();
      }
      return requireNonNull(removeIfAny());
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
      for (; moved < maxElements && ring.size() > 0; moved++) {
        target.add(ring.get(0));
        removeIfAny();
      }
      return moved;
    } finally {
      lock.unlock();
    }
  }

  private boolean addIfRoom(E element) {
    if (ring.size() == capacity) {
      return false;
    }
    ring.addLast(element);
    notEmpty.signal();
    return true;
  }

  private @Nullable E removeIfAny() {
    E element = ring.removeFirst();
    if (element != null) {
      notFull.signal();
    }
    return element;
  }

  @Override
  void roomMade(int removed) {
    for (int i = 0; i < removed; i++) {
      notFull.signal();
    }
  }

  @Override
  Lock lock() {
    return lock;
  }

  @Override
  Ring<E> ring() {
    return ring;
  }

  private void writeObject(ObjectOutputStream out) throws IOException {
    Contents.write(out, this);
  }

  private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
    fill(Contents.read(in, this::setUp));
  }
}
