package dev.locklab.locks;

import dev.locklab.primitives.IntField;
import java.lang.invoke.MethodHandles;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** A flag that one thread waits for and another raises, once: the node of a queue lock. */
class Gate {
  private static final IntField<Gate> OPEN =
      IntField.of(MethodHandles.lookup(), Gate.class, "open");

  private volatile int open;
  private volatile @Nullable Thread sleeper;

  final boolean isOpen() {
    return open != 0;
  }

  /** Waits for {@link #open}, which must be given the same policy. */
  final void await(Wait wait, Object blocker) {
    if (wait != Wait.PARK) {
      for (long round = 0; !isOpen(); round++) {
        wait.pause(round);
      }
    } else if (!isOpen()) {
      sleep(blocker);
    }
  }

  final void open(Wait wait) {
    if (wait != Wait.PARK) {
      OPEN.storeRelease(this, 1); // Pairs with isOpen.
      return;
    }
    // Race window: this writes open and reads sleeper; the waiter writes sleeper and reads open.
    // All four are volatile, so at least one thread sees the other. A release store would not do.
    open = 1;
    LockSupport.unpark(sleeper);
  }

  private void sleep(Object blocker) {
    Patience patience = Patience.endless();
    sleeper = Thread.currentThread();
    try {
      while (!isOpen()) {
        patience.park(blocker);
      }
    } finally {
      patience.restoreInterrupt();
    }
  }
}
