package dev.locklab.locks;

import dev.locklab.locks.waiting.StoresInFlight;
import dev.locklab.locks.waiting.Wait;
import dev.locklab.primitives.ByteField;
import dev.locklab.primitives.IntField;
import java.lang.invoke.MethodHandles;
import java.lang.ref.WeakReference;
import java.util.concurrent.locks.AbstractOwnableSynchronizer;
import org.jspecify.annotations.Nullable;

/**
 * Knows who holds a lock and how often, and names that thread to the JVM.
 *
 * <p>The name is the superclass's owner field, which thread dumps and deadlock detection read. A
 * garbage collector puts a fence behind each store there, which doubles the cost of locking. So a
 * thread that has taken the lock {@value #LONG_RUN} times in a row, the runner, goes unnamed until
 * another thread takes the lock or waits for it. A waiter then writes the name in its stead.
 *
 * <p>It is a superclass, not a field, so that a lock stays one small object.
 */
abstract class Ownership extends AbstractOwnableSynchronizer {
  /*
   * Only the holder writes `holds`, `runner` and `run`, so the algorithm's ordering passes them on.
   * The sign of `holds` says where the holder is recorded: positive, in the name; negative, in
   * `runner`. It is written after that record and read before it. So a thread that finds itself
   * there is the holder: otherwise it would see its own last 0, or a later holder's record.
   *
   * `naming` says who may write the name:
   *
   *   NAMED     Holders name themselves. The one that completes a long run sets UNNAMED.
   *   UNNAMED   The runner does not name itself. A waiter sets ASKED; another holder sets NAMED.
   *   ASKED     That waiter will set WRITING, unless a holder sets DECLINED first.
   *   WRITING   It is writing the name, and then sets ANSWERED. A holder waits for that.
   *   ANSWERED  The next lock, or the unlock of an unnamed hold, erases the name and sets NAMED.
   *   DECLINED  As NAMED, but no run counts until the waiter has set NAMED. So only one ever asks.
   *   ALWAYS    Holders name themselves, for good.
   *
   * A hold with a positive count starts only in NAMED, DECLINED or ALWAYS, and a waiter writes only
   * if the count is negative. So exclusion and reentrancy never rest on a name that a waiter wrote.
   *
   * The runner writes `holds` and then reads `naming`, both when it locks and when it unlocks. The
   * waiter writes `naming`, outwaits the stores in flight, and reads `holds`. So a hold is named by
   * one of the two, and a runner that a waiter has named erases the name before it releases.
   */
  private static final byte NAMED = 0;
  private static final byte UNNAMED = 1;
  private static final byte ASKED = 2;
  private static final byte WRITING = 3;
  private static final byte ANSWERED = 4;
  private static final byte DECLINED = 5;
  private static final byte ALWAYS = 6;

  static final int LONG_RUN = 1024;
  private static final int HOLDS_TO_BECOME_RUNNER = 16;
  private static final IntField<Ownership> HOLDS =
      IntField.of(MethodHandles.lookup(), Ownership.class, "holds");
  private static final ByteField<Ownership> NAMING =
      ByteField.of(MethodHandles.lookup(), Ownership.class, "naming");
  private static final ThreadLocal<WeakReference<Thread>> SELF =
      ThreadLocal.withInitial(() -> new WeakReference<>(Thread.currentThread()));

  private volatile int holds;
  private volatile byte naming;
  // Weak, because it stays when the lock is free.
  private @Nullable WeakReference<Thread> runner;
  // Holds in a row: positive for the runner's, negative for those of other threads.
  private short run;

  /** Makes every holder name itself. Call it before the lock is shared. */
  final void nameAlways() {
    naming = ALWAYS;
  }

  /** Records the first hold of the calling thread, which has just acquired the lock. */
  final void own() {
    boolean running = isRunner();
    if (running) {
      setHolds(-1);
      if (naming == UNNAMED) {
        return;
      }
    }
    ownByName(running);
  }

  /** Gives up one hold, and returns whether it was the last, so that a release is due. */
  final boolean disown() {
    int count = holds;
    if (count == -1 && isRunner()) {
      setHolds(0);
      if (naming != UNNAMED) {
        endRun();
      }
      return true;
    }
    checkOwner();
    if (count == 1) {
      setExclusiveOwnerThread(null);
    }
    setHolds(count - Integer.signum(count));
    return count == 1;
  }

  /** Adds a hold and returns true, if the calling thread has one already. */
  final boolean reenter() {
    int count = ownHolds();
    if (count == 0) {
      return false;
    }
    if (count == Integer.MAX_VALUE) {
      throw new Error("too many holds on " + this);
    }
    setOwnHolds(count + 1);
    return true;
  }

  /** Returns how many holds the calling thread has. */
  final int ownHolds() {
    int count = holds;
    if (count > 0) {
      return getExclusiveOwnerThread() == Thread.currentThread() ? count : 0;
    }
    return count < 0 && isRunner() ? -count : 0;
  }

  /** Changes the holder's number of holds to another positive one. */
  final void setOwnHolds(int count) {
    setHolds(holds < 0 ? -count : count);
  }

  final void checkOwner() {
    if (ownHolds() == 0) {
      throw new IllegalMonitorStateException("this thread does not hold " + this);
    }
  }

  final boolean isOwned() {
    return holds != 0;
  }

  /** Returns the holder; null if there is none, or if it died unnamed and was collected. */
  final @Nullable Thread holder() {
    int count = holds;
    if (count == 0) {
      return null;
    }
    return count > 0 ? getExclusiveOwnerThread() : runningThread();
  }

  /**
   * Ends a run that has become long, and sees to it that the present hold is named. A waiter calls
   * it before it sleeps, and now and then while it spins. It costs one read unless it ends a run.
   */
  final void nameHolder() {
    if (naming != UNNAMED || NAMING.compareAndSwap(this, UNNAMED, ASKED) != UNNAMED) {
      return;
    }
    try {
      StoresInFlight.outwait(() -> naming != ASKED);
      if (NAMING.compareAndSwap(this, ASKED, WRITING) == ASKED && holds < 0) {
        setExclusiveOwnerThread(runningThread());
      }
    } finally {
      byte state = NAMING.compareAndSwap(this, ASKED, ANSWERED); // Succeeds only after an error.
      if (state != ASKED) {
        naming = state == WRITING ? ANSWERED : NAMED;
      }
    }
  }

  /** As {@link #nameHolder}, for the holder itself. */
  final void nameSelf() {
    if (holds < 0) {
      endRun();
      setExclusiveOwnerThread(Thread.currentThread());
      setHolds(-holds);
    }
  }

  private void ownByName(boolean running) {
    byte state = naming;
    if (state != NAMED && state != DECLINED && state != ALWAYS) {
      endRun();
    }
    setExclusiveOwnerThread(Thread.currentThread());
    setHolds(1);
    if (naming == NAMED) {
      countTowardsRun(running);
    }
  }

  private void countTowardsRun(boolean running) {
    run = (short) (running ? Math.max(run, 0) + 1 : Math.min(run, 0) - 1);
    if (run == LONG_RUN) {
      naming = UNNAMED;
    } else if (run == -HOLDS_TO_BECOME_RUNNER) { // Not at once: this store has a fence too.
      run = 0;
      try {
        runner = SELF.get();
      } catch (OutOfMemoryError | StackOverflowError e) {
        // The caller has the lock and must not be thrown out. It only stays named.
      }
    }
  }

  /** Takes the name back from the waiters, and erases it. */
  private void endRun() {
    for (long round = 0; ; round++) {
      byte state = naming;
      byte next = state == ASKED ? DECLINED : NAMED;
      if (state != WRITING && NAMING.compareAndSwap(this, state, next) == state) {
        break;
      }
      Wait.YIELD.pause(round);
    }
    setExclusiveOwnerThread(null);
    run = 0;
  }

  @SuppressWarnings("ReferenceEquality")
  private boolean isRunner() {
    // Not runningThread(), whose cast would fetch the header of another thread's object.
    WeakReference<?> reference = runner;
    return reference != null && reference.get() == Thread.currentThread();
  }

  private @Nullable Thread runningThread() {
    WeakReference<Thread> reference = runner;
    return reference == null ? null : reference.get();
  }

  private void setHolds(int count) {
    HOLDS.storeRelease(this, count); // Pairs with every read of holds by another thread.
  }
}
