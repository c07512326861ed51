package dev.locklab.locks;

import static java.util.concurrent.TimeUnit.MICROSECONDS;

import dev.locklab.locks.waiting.Patience;
import dev.locklab.locks.waiting.Wait;
import dev.locklab.locks.waiting.Waiter;
import dev.locklab.primitives.ByteField;
import dev.locklab.primitives.Fences;
import java.lang.invoke.MethodHandles;
import java.util.concurrent.ThreadLocalRandom;

/**
 * {@code adaptive}: the lock for production. It takes one atomic instruction when uncontended,
 * spins only while that pays, and starves nobody.
 *
 * <p>A caller that finds the lock held spins for a few microseconds, then queues and sleeps. It
 * does not spin for a lock that is so hot that one thread alone is faster than two. Only the first
 * in the queue competes with newcomers. After {@code handoff} microseconds it asks for the lock,
 * and the next release hands it over. So each place in the queue costs a waiter that time, two
 * holds and the lateness of its timer and the scheduler. Timed and interruptible callers queue too.
 */
public class AdaptiveLock extends ParkingLock {
  /*
   * The holder writes `locked` and `turns`. `request` says what a release owes the first waiter.
   * Waiters and releasing threads change it, only under the queue's guard:
   *
   *   NOTHING   The queue is empty, or its first waiter is awake, being woken, or napping.
   *   WAKE      Wake the first waiter after the next release.
   *   WATCH     It asked to be woken and was, but may be waiting for a core, even the holder's.
   *             Each release looks at the clock, and asks for the hand-off when that is due.
   *   HAND_OFF  Do not free the lock: make the first waiter its holder.
   *
   * Waiters behind the first sleep with no timer. Whoever takes the first waiter out of the queue
   * wakes its successor, or holds the lock and leaves a WAKE that its own release cannot miss.
   *
   * Why it is live without a fence in release. The waiter writes `request` and then tries
   * `locked`; the holder writes `locked` and then reads `request`. Were all four volatile, one
   * thread would see the other. But the holder's write is a release store, which its read may
   * overtake, so both can miss. Only the hold in progress can end that way: the waiter's failed
   * test-and-set precedes every later acquisition in synchronization order, so every later holder
   * sees the request. For that one hold the first waiter sleeps with a timeout. A release store
   * is at least opaque, so it becomes visible eventually, and an attempt after some timeout finds
   * the lock free. The timeout doubles, so a long hold costs few wake-ups, and a store that is
   * late by t delays the waiter by at most the first timeout and about 2t. Exclusion never depends
   * on the timeout.
   */
  private static final byte NOTHING = 0;
  private static final byte WAKE = 1;
  private static final byte WATCH = 2;
  private static final byte HAND_OFF = 3;

  static final int DEFAULT_HANDOFF_MICROS = 500;
  private static final int LOOKS = 64;
  private static final int SPINS_PER_LOOK = 4;
  private static final int ARRIVALS_PER_PROBE = 64;
  private static final byte PROBES_WHILE_COOLING = 16;
  private static final int PROBE_SPINS = 64;
  private static final long HOT_NANOS_PER_TURN = 100;
  private static final int LINGER_LOOKS = 16;
  private static final long NAP_NANOS = 100_000;
  private static final long FIRST_TIMEOUT_NANOS = 250_000;
  private static final long LONGEST_TIMEOUT_NANOS = 1_000_000_000;
  private static final ByteField<AdaptiveLock> LOCKED =
      ByteField.of(MethodHandles.lookup(), AdaptiveLock.class, "locked");

  // The narrow types keep the lock at the size of a ReentrantLock.
  private final short handOffMicros;
  private volatile byte request;
  private volatile byte locked;
  // Hints, which waiters use racily: the number of releases, and how many more arrivals are to
  // probe because the lock was lately hot. The others probe only now and then.
  private int turns;
  private byte heat;

  /** Makes an unlocked lock that hands over after 500 microseconds. */
  public AdaptiveLock() {
    this(DEFAULT_HANDOFF_MICROS);
  }

  AdaptiveLock(int handOffMicros) {
    super("adaptive");
    this.handOffMicros = (short) handOffMicros;
  }

  @Override
  protected final boolean tryAcquire() {
    return !LOCKED.testAndSet(this);
  }

  @Override
  protected final void release() {
    if (request == HAND_OFF && handOff()) {
      return;
    }
    turns++;
    free();
    if (request != NOTHING) {
      serveFirst();
    }
  }

  /** Tests add a fence here and drop the timeout below, to check the rest of the protocol. */
  void free() {
    LOCKED.clearRelease(this); // Pairs with the next holder's test-and-set.
  }

  void sleepOnRequest(Patience patience, long timeoutNanos) {
    patience.park(this, timeoutNanos);
  }

  private boolean handOff() {
    lockQueue();
    Waiter heir = chooseFirst();
    Waiter successor = first();
    request = NOTHING;
    unlockQueue();
    wake(heir);
    wake(successor);
    return heir != null;
  }

  private void serveFirst() {
    lockQueue();
    Waiter first = first();
    byte asked = request;
    if (first != null && (asked == WAKE || asked == WATCH)) {
      request = requestOnceWoken(first);
    }
    unlockQueue();
    if (asked != WATCH) {
      wake(first);
    }
  }

  private byte requestOnceWoken(Waiter first) {
    Patience grace = first.grace;
    // Its grace may not have begun. And the clock would slow a hot lock several times over.
    if (grace == null || heat > 0) {
      return NOTHING;
    }
    return grace.remainingNanos() > 0 ? WATCH : HAND_OFF;
  }

  @Override
  final boolean await(Patience patience) {
    boolean probe = heat > 0 || ThreadLocalRandom.current().nextInt(ARRIVALS_PER_PROBE) == 0;
    if (!(probe && isHot()) && spinForLock()) {
      return true;
    }
    Waiter me = new Waiter();
    lockQueue();
    enqueue(me);
    unlockQueue();
    return awaitQueued(me, patience);
  }

  @Override
  final void oweWakeUp(Waiter sleeper) {
    if (first() == sleeper) {
      request = WAKE; // The holder's own release cannot miss it.
    }
  }

  @Override
  final boolean awaitQueued(Waiter me, Patience patience) {
    boolean taken;
    try {
      while (isBehindOthers(me) && !patience.isSpent()) {
        patience.park(this);
      }
      taken = compete(me, patience);
    } catch (Error e) {
      if (leave(me, false)) {
        release();
      }
      throw e;
    }
    return leave(me, taken) || tryAcquire(); // The lock may have fallen free during the last nap.
  }

  private boolean spinForLock() {
    for (int look = 0; look < LOOKS && request != HAND_OFF; look++) {
      Wait.spin(SPINS_PER_LOOK);
      if (locked == 0 && tryAcquire()) {
        return true;
      }
    }
    return false;
  }

  /**
   * Stays away for a microsecond or two, to see how the lock does without this thread. If it is
   * then retaken faster than its cache line could change cores, competing for it only slows it
   * down.
   */
  private boolean isHot() {
    long start = System.nanoTime();
    int before = turns;
    Wait.spin(PROBE_SPINS);
    Fences.beforeFreshLoad(); // Pairs with nothing: it only makes the compiler read turns again.
    boolean hot = (turns - before) * HOT_NANOS_PER_TURN > System.nanoTime() - start;
    heat = hot ? PROBES_WHILE_COOLING : (byte) Math.max(0, heat - 1);
    return hot;
  }

  /** The first waiter's loop. Returns true if it took the lock; false if handed it, or tired. */
  private boolean compete(Waiter me, Patience patience) {
    Patience grace = Patience.upTo(MICROSECONDS.toNanos(handOffMicros));
    me.grace = grace;
    long timeout = FIRST_TIMEOUT_NANOS;
    while (!me.isChosen() && !patience.isSpent()) {
      long untilDue = grace.remainingNanos();
      if (untilDue > 0) {
        if (isHot()) { // A request would cost the holder a system call at once.
          patience.park(this, Math.min(NAP_NANOS, untilDue));
          continue;
        }
        if (spinForLock()) {
          return true;
        }
      }
      timeout = post(me, untilDue > 0 ? WAKE : HAND_OFF) ? FIRST_TIMEOUT_NANOS : timeout;
      if (linger(me)) {
        return true;
      }
      if (!me.isChosen()) {
        nameHolder();
        sleepOnRequest(patience, untilDue > 0 ? Math.min(timeout, untilDue) : timeout);
        post(me, NOTHING); // Running again, so the releases can stop watching.
        timeout = Math.min(2 * timeout, LONGEST_TIMEOUT_NANOS);
      }
    }
    return false;
  }

  /** Makes a request unless the hand-off is asked for or done, and returns whether it is new. */
  private boolean post(Waiter me, byte wish) {
    lockQueue();
    boolean fresh = !me.isChosen() && request != wish && request != HAND_OFF;
    if (fresh) {
      request = wish;
    }
    unlockQueue();
    return fresh;
  }

  /** Outwaits a release that missed the request, which makes the timeout's rescue very rare. */
  private boolean linger(Waiter me) {
    for (int look = 0; look < LINGER_LOOKS && !me.isChosen(); look++) {
      Wait.spin(SPINS_PER_LOOK);
    }
    return !me.isChosen() && tryAcquire();
  }

  private boolean isBehindOthers(Waiter me) {
    lockQueue();
    boolean behind = !me.isChosen() && first() != me;
    unlockQueue();
    return behind;
  }

  /** Leaves the queue, sees to the successor, and returns whether this thread has the lock. */
  private boolean leave(Waiter me, boolean taken) {
    Waiter successor = null;
    lockQueue();
    boolean handed = me.isChosen();
    if (!handed) {
      boolean wasFirst = first() == me;
      unlink(me);
      if (wasFirst) {
        // A holder leaves the system call to its release, outside the critical section.
        request = taken && first() != null ? WAKE : NOTHING;
        successor = taken ? null : first();
      }
    }
    unlockQueue();
    wake(successor);
    return taken || handed;
  }
}
