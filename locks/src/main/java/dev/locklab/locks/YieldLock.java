package dev.locklab.locks;

import dev.locklab.locks.waiting.Wait;
import dev.locklab.primitives.IntField;
import java.lang.invoke.MethodHandles;

/**
 * {@code yield}: test-and-set, giving up the CPU after each failure.
 *
 * <p>A preempted holder gets to run sooner than under a spin lock, but waiters stay runnable, pay
 * for a context switch per attempt, and can starve.
 */
public final class YieldLock extends AbstractLock {
  private static final IntField<YieldLock> FLAG =
      IntField.of(MethodHandles.lookup(), YieldLock.class, "flag");

  @SuppressWarnings("unused") // Through FLAG.
  private volatile int flag;

  /** Makes an unlocked lock. */
  public YieldLock() {
    super("yield");
  }

  @Override
  protected boolean tryAcquire() {
    return !FLAG.testAndSet(this);
  }

  @Override
  protected void pause(long round) {
    Wait.YIELD.pause(round);
  }

  @Override
  protected void release() {
    FLAG.storeRelease(this, 0); // Pairs with the next holder's test-and-set.
  }
}
