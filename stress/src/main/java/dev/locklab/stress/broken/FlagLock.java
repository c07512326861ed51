package dev.locklab.stress.broken;

import dev.locklab.locks.AbstractLock;
import dev.locklab.locks.TestAndSetLock;

/**
 * Broken: tests a flag, and then sets it.
 *
 * <p>Both threads can read {@code false} before either writes {@code true}. Volatile does not help:
 * each step is atomic, but the pair is not. {@link TestAndSetLock} makes them one step.
 */
public final class FlagLock extends AbstractLock {
  private volatile boolean held;

  @Override
  protected boolean tryAcquire() {
    if (held) {
      return false;
    }
    held = true; // The bug: another thread may have passed the test as well.
    return true;
  }

  @Override
  protected void release() {
    held = false;
  }
}
