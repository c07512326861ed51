package dev.locklab.locks;

import dev.locklab.primitives.IntField;
import java.lang.invoke.MethodHandles;

/**
 * {@code tas}: spins on test-and-set.
 *
 * <p>The simplest correct lock. It is unfair, and every attempt is a write, so waiters keep taking
 * the cache line away from the holder.
 */
public final class TestAndSetLock extends AbstractLock {
  private static final IntField<TestAndSetLock> FLAG =
      IntField.of(MethodHandles.lookup(), TestAndSetLock.class, "flag");

  @SuppressWarnings("unused") // Through FLAG.
  private volatile int flag;

  /** Makes an unlocked lock. */
  public TestAndSetLock() {
    super("tas");
  }

  @Override
  protected boolean tryAcquire() {
    return !FLAG.testAndSet(this);
  }

  @Override
  protected void release() {
    FLAG.storeRelease(this, 0); // Pairs with the next holder's test-and-set.
  }
}
