package dev.locklab.locks;

import static java.util.Objects.requireNonNull;

import java.util.Collection;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/**
 * Answers the queries of {@link ReentrantLock} about a lock of any spec.
 *
 * <pre>{@code
 * assert LockInspector.of(lock).isHeldByCurrentThread();
 * }</pre>
 *
 * <p>It is a live view. As with {@code ReentrantLock}, what it says of other threads is for
 * monitoring, since it can change at once.
 */
public sealed interface LockInspector permits AbstractLockInspector, ReentrantLockInspector {

  /**
   * Returns the view of {@code lock}.
   *
   * @throws IllegalArgumentException if it is neither an {@link AbstractLock} nor a {@link
   *     ReentrantLock}; {@code fence=true} in its spec wraps it in the former
   */
  static LockInspector of(Lock lock) {
    if (requireNonNull(lock, "lock") instanceof AbstractLock ours) {
      return new AbstractLockInspector(ours);
    }
    if (lock instanceof ReentrantLock jdk) {
      return new ReentrantLockInspector(jdk);
    }
    throw new IllegalArgumentException(
        lock.getClass().getName()
            + " is neither an AbstractLock nor a ReentrantLock; add fence=true to its spec, which"
            + " wraps it in a lock that can be inspected");
  }

  /** Returns whether callers of {@code lock()} are served in arrival order. */
  boolean isFair();

  /** Returns whether some thread holds the lock. */
  boolean isLocked();

  /** Returns whether the calling thread holds the lock. */
  boolean isHeldByCurrentThread();

  /** Returns how many holds the calling thread has. */
  int getHoldCount();

  /** Returns how many threads wait for the lock. */
  int getQueueLength();

  /** Returns whether any thread waits for the lock. */
  boolean hasQueuedThreads();

  /** Returns whether {@code thread} waits for the lock. */
  boolean hasQueuedThread(Thread thread);

  /**
   * Returns whether any thread waits for a signal on {@code condition}.
   *
   * @throws IllegalArgumentException if the condition is not this lock's
   * @throws IllegalMonitorStateException if the calling thread does not hold the lock
   */
  boolean hasWaiters(Condition condition);

  /** Returns how many threads wait for a signal. It throws as {@link #hasWaiters} does. */
  int getWaitQueueLength(Condition condition);

  /**
   * Returns the holder, or null.
   *
   * @throws UnsupportedOperationException for a {@code ReentrantLock}, which tells only subclasses
   */
  @Nullable Thread getOwner();

  /** Returns the threads that wait for the lock. It throws as {@link #getOwner} does. */
  Collection<Thread> getQueuedThreads();

  /**
   * Returns the threads that wait for a signal. It throws as {@link #hasWaiters} and {@link
   * #getOwner} do.
   */
  Collection<Thread> getWaitingThreads(Condition condition);
}
