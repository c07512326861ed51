package dev.locklab.locks.waiting;

import dev.locklab.primitives.IntField;
import java.lang.invoke.MethodHandles;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** A flag that one thread waits for and another raises, once: the node of a queue lock. */
public class Gate {
  private static final long FIRST_TIMEOUT_NANOS = 1_000_000;
  private static final long LONGEST_TIMEOUT_NANOS = 1_000_000_000;
  private static final IntField<Gate> OPEN =
      IntField.of(MethodHandles.lookup(), Gate.class, "open");

  private volatile int open;
  private volatile @Nullable Thread sleeper;

  public final boolean isOpen() {
    return open != 0;
  }

  /** Waits for {@link #open}, which must be given the same policy. */
  public final void await(Wait wait, Object blocker) {
    for (long round = 0; !isOpen(); round++) {
      if (wait == Wait.PARK || wait.sleepsFrom(round)) {
        sleep(wait, blocker);
      } else {
        wait.pause(round);
      }
    }
  }

  /**
   * Race window: this writes open and reads sleeper, while the waiter writes sleeper and reads
   * open. If all four are volatile, at least one thread sees the other. A release store is cheaper
   * but lets both miss, so the virtual threads that sleep under a spinning policy set a timeout.
   */
  public final void open(Wait wait) {
    if (wait == Wait.PARK) {
      open = 1;
    } else {
      OPEN.storeRelease(this, 1); // Pairs with isOpen.
    }
    LockSupport.unpark(sleeper);
  }

  private void sleep(Wait wait, Object blocker) {
    Patience patience = Patience.endless();
    sleeper = Thread.currentThread();
    try {
      for (long timeout = FIRST_TIMEOUT_NANOS;
          !isOpen();
          timeout = Math.min(2 * timeout, LONGEST_TIMEOUT_NANOS)) {
        patience.park(blocker, wait == Wait.PARK ? Long.MAX_VALUE : timeout);
      }
    } finally {
      patience.restoreInterrupt();
    }
  }
}
