package dev.locklab.stress.broken;

import dev.locklab.locks.AbstractLock;
import dev.locklab.locks.TestAndSetLock;
import dev.locklab.primitives.IntField;
import dev.locklab.primitives.Padded;
import java.lang.invoke.MethodHandles;
import java.util.concurrent.locks.Lock;

/**
 * Broken: Peterson's lock with only release and acquire ordering.
 *
 * <p>Each side raises its flag and then reads the other's. A load may overtake a release store,
 * even on x86, where the store waits in a buffer. So both can read 0, and enter. Every interleaving
 * of the steps is correct, so no model checker finds this: it takes real hardware. Volatile fields
 * cure it.
 *
 * <p>The algorithm serves two threads. More of them share the two sides, taking turns at a door.
 */
@SuppressWarnings("LockNotBeforeTry")
public final class WeakPetersonLock extends AbstractLock {
  private static final IntField<Side> WANTS =
      IntField.of(MethodHandles.lookup(), Side.class, "wants");
  private static final IntField<WeakPetersonLock> YIELDING =
      IntField.of(MethodHandles.lookup(), WeakPetersonLock.class, "yielding");

  private static final class Side extends Padded {
    final Lock door = new TestAndSetLock();

    @SuppressWarnings("unused") // Through WANTS.
    int wants;
  }

  private final Side[] sides = {new Side(), new Side()};

  @SuppressWarnings("unused") // Through YIELDING.
  private int yielding;

  @Override
  protected void acquire() {
    sides[mine()].door.lock();
    announce();
    for (long round = 0; mustWait(); round++) {
      pause(round);
    }
  }

  @Override
  protected boolean tryAcquire() {
    if (!sides[mine()].door.tryLock()) {
      return false;
    }
    announce();
    if (mustWait()) {
      release();
      return false;
    }
    return true;
  }

  private void announce() {
    WANTS.storeRelease(sides[mine()], 1);
    YIELDING.storeRelease(this, mine()); // The bug: nothing keeps mustWait's loads behind these.
  }

  private boolean mustWait() {
    return WANTS.loadAcquire(sides[1 - mine()]) == 1 && YIELDING.loadAcquire(this) == mine();
  }

  @Override
  protected void release() {
    WANTS.storeRelease(sides[mine()], 0); // Pairs with the other side's mustWait.
    sides[mine()].door.unlock();
  }

  private static int mine() {
    return (int) (Thread.currentThread().getId() & 1);
  }
}
