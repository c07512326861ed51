package dev.locklab.locks;

import dev.locklab.primitives.IntField;
import java.lang.invoke.MethodHandles;

/**
 * {@code ttas}: spins on a read, and tries test-and-set only when the lock looks free.
 *
 * <p>Waiters share the cache line while the lock is held. Each release still starts a stampede.
 */
public final class TestAndTestAndSetLock extends AbstractLock {
  private static final IntField<TestAndTestAndSetLock> FLAG =
      IntField.of(MethodHandles.lookup(), TestAndTestAndSetLock.class, "flag");

  private volatile int flag;

  /** Makes an unlocked lock. */
  public TestAndTestAndSetLock() {
    super("ttas");
  }

  @Override
  protected boolean tryAcquire() {
    // Race window: another thread may get in after the read. The test-and-set decides.
    return flag == 0 && !FLAG.testAndSet(this);
  }

  @Override
  protected void release() {
    FLAG.storeRelease(this, 0); // Pairs with the next holder's test-and-set.
  }
}
