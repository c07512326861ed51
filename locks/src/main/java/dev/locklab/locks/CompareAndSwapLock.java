package dev.locklab.locks;

import dev.locklab.primitives.IntField;
import java.lang.invoke.MethodHandles;

/**
 * {@code cas}: spins on compare-and-swap.
 *
 * <p>It behaves like {@link TestAndSetLock}: a failed compare-and-swap writes nothing, but still
 * claims the cache line.
 */
public final class CompareAndSwapLock extends AbstractLock {
  private static final int FREE = 0;
  private static final int HELD = 1;
  private static final IntField<CompareAndSwapLock> STATE =
      IntField.of(MethodHandles.lookup(), CompareAndSwapLock.class, "state");

  @SuppressWarnings("unused") // Through STATE.
  private volatile int state;

  /** Makes an unlocked lock. */
  public CompareAndSwapLock() {
    super("cas");
  }

  @Override
  protected boolean tryAcquire() {
    return STATE.compareAndSwap(this, FREE, HELD) == FREE;
  }

  @Override
  protected void release() {
    STATE.storeRelease(this, FREE); // Pairs with the next holder's compare-and-swap.
  }
}
