package dev.locklab.agent.swap;

import dev.locklab.agent.bridge.Backing;
import dev.locklab.agent.bridge.BackingState;
import dev.locklab.locks.AbstractLock;
import dev.locklab.locks.LockInspector;
import java.util.ArrayList;
import java.util.Collection;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import org.jspecify.annotations.Nullable;

/** One of our locks, as the bridge sees it. Its collections are modifiable, as the JDK's are. */
record SwappedBacking(AbstractLock lock) implements Backing, BackingState {
  @Override
  public Lock asLock() {
    return lock;
  }

  @Override
  public BackingState state() {
    return this;
  }

  @Override
  public int getHoldCount() {
    return lock.getHoldCount();
  }

  @Override
  public boolean isLocked() {
    return lock.isLocked();
  }

  @Override
  public @Nullable Thread getOwner() {
    return LockInspector.of(lock).getOwner();
  }

  @Override
  public boolean hasQueuedThreads() {
    return LockInspector.of(lock).hasQueuedThreads();
  }

  @Override
  public Collection<Thread> getQueuedThreads() {
    return new ArrayList<>(LockInspector.of(lock).getQueuedThreads());
  }

  @Override
  public Collection<Thread> getWaitingThreads(Condition condition) {
    return new ArrayList<>(LockInspector.of(lock).getWaitingThreads(condition));
  }
}
