package dev.locklab.locks.waiting;

import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinWorkerThread;
import java.util.concurrent.RejectedExecutionException;

/**
 * A sleep that a {@link ForkJoinPool} knows of. The pool runs another worker meanwhile, since the
 * task that will end the sleep may be waiting in its queue.
 */
public final class ManagedSleep implements ForkJoinPool.ManagedBlocker {
  private final Waiter waiter;
  private final Object blocker;
  private final Patience patience;

  private ManagedSleep(Waiter waiter, Object blocker, Patience patience) {
    this.waiter = waiter;
    this.blocker = blocker;
    this.patience = patience;
  }

  /** Does what {@link Waiter#sleep} does, on any thread. */
  public static void sleep(Waiter waiter, Object blocker, Patience patience) {
    if (Thread.currentThread() instanceof ForkJoinWorkerThread) {
      try {
        ForkJoinPool.managedBlock(new ManagedSleep(waiter, blocker, patience));
      } catch (RejectedExecutionException full) {
        // The pool may have no more threads, so this one sleeps without a stand-in.
      } catch (InterruptedException stopping) {
        Thread.currentThread().interrupt();
      }
    }
    waiter.sleep(blocker, patience);
  }

  @Override
  public boolean block() {
    waiter.sleep(blocker, patience);
    return true;
  }

  @Override
  public boolean isReleasable() {
    return waiter.isChosen() || patience.isSpent();
  }
}
