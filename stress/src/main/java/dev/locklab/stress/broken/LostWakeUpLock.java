package dev.locklab.stress.broken;

import dev.locklab.locks.AbstractLock;
import dev.locklab.locks.ParkQueueLock;
import java.util.ArrayDeque;
import java.util.Queue;

/**
 * Broken: a queue of sleepers whose wake-up can fall between queueing and sleeping.
 *
 * <p>The holder hands the lock to a thread that is queued but still awake. The wake-up does
 * nothing, and the thread then sleeps for ever. {@link ParkQueueLock} is saved by the permit that
 * Java's {@code unpark} leaves, so this lock models a sleep that has none.
 */
public final class LostWakeUpLock extends AbstractLock {
  private static final class Sleeper {
    volatile boolean asleep;
  }

  private final Queue<Sleeper> queue = new ArrayDeque<>(); // Its monitor is the guard.
  private boolean held;

  @Override
  protected void acquire() {
    Sleeper me = new Sleeper();
    synchronized (queue) {
      if (tryAcquire()) {
        return;
      }
      queue.add(me);
    }
    me.asleep = true; // The bug: this belongs under the guard.
    for (long round = 0; me.asleep; round++) {
      pause(round);
    }
  }

  @Override
  protected boolean tryAcquire() {
    synchronized (queue) {
      boolean wasFree = !held;
      held = true;
      return wasFree;
    }
  }

  @Override
  protected void release() {
    synchronized (queue) {
      Sleeper heir = queue.poll();
      held = heir != null;
      if (heir != null) {
        heir.asleep = false;
      }
    }
  }
}
