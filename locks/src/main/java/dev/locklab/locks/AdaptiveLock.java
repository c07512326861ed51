package dev.locklab.locks;

import static java.util.concurrent.TimeUnit.MICROSECONDS;

import dev.locklab.locks.waiting.CompetitionPolicy;
import dev.locklab.locks.waiting.Naps;
import dev.locklab.locks.waiting.Patience;
import dev.locklab.locks.waiting.Spin;
import dev.locklab.locks.waiting.Waiter;
import dev.locklab.primitives.ByteField;
import java.lang.invoke.MethodHandles;

/**
 * {@code adaptive}: the lock for production. It takes one atomic instruction when uncontended,
 * spins only while that pays, and starves nobody.
 *
 * <p>The lock measures whether it completes more turns when waiters compete for it, or when they
 * leave it to the thread that is using it, and follows that as the load changes. While they
 * compete, a caller that finds it held spins for some microseconds before it queues and sleeps.
 * Otherwise it queues at once, and the first in the queue steps in when the lock slows down.
 *
 * <p>Either way, the first in the queue asks for the lock after {@code handoff} microseconds, and
 * the next release hands it over. So each place in the queue costs a waiter that time, two holds
 * and the lateness of its timer and the scheduler. Timed and interruptible callers queue too.
 */
public class AdaptiveLock extends ParkingLock {
  /*
   * The holder writes `locked` and `turns`. `request` says what a release owes the first waiter.
   * Waiters and releasing threads change it, only under the queue's guard:
   *
   *   NOTHING   The queue is empty, or its first waiter is awake, being woken, or standing by.
   *   WAKE      Wake the first waiter after the next release.
   *   WATCH     It asked to be woken and was, but may be waiting for a core, even the holder's.
   *             Each release looks at the clock, and asks for the hand-off when that is due.
   *   HAND_OFF  Do not free the lock: make the first waiter its holder.
   *
   * Why there is one holder. A thread becomes the holder by a test-and-set that finds `locked`
   * clear, or by being chosen. Only the holder chooses, in place of clearing `locked`, and it does
   * so under the guard. A waiter leaves the queue under the guard too, so one that gives up either
   * cannot be chosen any more, or learns that it was and keeps the lock.
   *
   * Why nobody is left asleep. Waiters behind the first sleep with no timer. Whoever takes the
   * first waiter out of the queue wakes its successor, or holds the lock and leaves a WAKE that its
   * own release cannot miss. The first waiter sleeps only after it has made a request and then
   * failed to take the lock, and whoever takes a WAKE or HAND_OFF away from it wakes it. Standing by
   * comes before all that, and ends by the clock. So the policy, however stale, can cost time, but
   * neither exclusion nor a wake-up.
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
  // Many callers may spin at once, but only one first waiter. It can afford to outlast an interrupt
  // of the holder, and so spins about as long as a sleep and a wake-up would delay it.
  private static final long CALLER_SPIN_NANOS = 10_000;
  private static final long FIRST_SPIN_NANOS = 30_000;
  private static final long LINGER_NANOS = 4_000;
  private static final long FIRST_TIMEOUT_NANOS = 250_000;
  private static final long LONGEST_TIMEOUT_NANOS = 1_000_000_000;
  private static final Naps NAPS = new Naps(System.nanoTime());
  // Shared until the first contention, so that an uncontended lock is a single small object.
  private static final CompetitionPolicy DEFAULT_POLICY = newPolicy(DEFAULT_HANDOFF_MICROS);
  private static final ByteField<AdaptiveLock> LOCKED =
      ByteField.of(MethodHandles.lookup(), AdaptiveLock.class, "locked");

  // The narrow types keep the lock at the size of a ReentrantLock.
  private volatile byte request;
  private volatile byte locked;
  private int turns; // The number of releases. Waiters read it racily, and only for the policy.
  private volatile CompetitionPolicy policy;

  /** Makes an unlocked lock that hands over after 500 microseconds. */
  public AdaptiveLock() {
    this(DEFAULT_POLICY);
  }

  AdaptiveLock(int handOffMicros) {
    this(handOffMicros == DEFAULT_HANDOFF_MICROS ? DEFAULT_POLICY : newPolicy(handOffMicros));
  }

  AdaptiveLock(CompetitionPolicy policy) {
    super("adaptive");
    this.policy = policy;
  }

  private static CompetitionPolicy newPolicy(int handOffMicros) {
    return new CompetitionPolicy(MICROSECONDS.toNanos(handOffMicros), System.nanoTime());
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
    // Its grace may not have begun. And where waiters stand by, turns can be so short that reading
    // the clock would slow them several times over.
    if (grace == null || !policy.competes()) {
      return NOTHING;
    }
    return grace.remainingNanos() > 0 ? WATCH : HAND_OFF;
  }

  @Override
  final boolean await(Patience patience) {
    if (policyAt(System.nanoTime()).competes() && spinForLock(CALLER_SPIN_NANOS, patience)) {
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
    return leave(me, taken) || tryAcquire(); // It may have fallen free since the last look.
  }

  private CompetitionPolicy policyAt(long now) {
    CompetitionPolicy old = policy;
    CompetitionPolicy current = old.at(now, turns, first() != null); // Hints need no guard.
    if (current != old) {
      policy = current;
    }
    return current;
  }

  private boolean spinForLock(long nanos, Patience patience) {
    Spin spin = Spin.upTo(Math.min(nanos, patience.remainingNanos()));
    while (spin.pause() && request != HAND_OFF) {
      if (locked == 0 && tryAcquire()) {
        return true;
      }
    }
    return false;
  }

  /** The first waiter's loop. Returns true if it took the lock; false if handed it, or tired. */
  private boolean compete(Waiter me, Patience patience) {
    Patience grace = Patience.upTo(policy.handOffNanos());
    me.grace = grace;
    long timeout = FIRST_TIMEOUT_NANOS;
    while (!me.isChosen() && !patience.isSpent()) {
      standBy(patience, grace);
      long untilDue = grace.remainingNanos();
      if (untilDue > 0 && spinForLock(FIRST_SPIN_NANOS, patience)) {
        return true;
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

  /**
   * Leaves the lock alone while the policy says so and the lock keeps up its pace. It makes no
   * request, which would cost the holder a system call at once. So it must see for itself when the
   * lock falls idle: it looks often at first, and naps only later, if the timer is punctual.
   */
  private void standBy(Patience patience, Patience grace) {
    long start = System.nanoTime();
    long now = start;
    CompetitionPolicy current = policyAt(now);
    while (Spin.pays() && !current.competes() && !patience.isSpent()) {
      long left = Math.min(grace.remainingNanos(), patience.remainingNanos());
      if (left <= 0) {
        return;
      }
      long then = now;
      int before = turns;
      if (now - start > Naps.NANOS && NAPS.arePunctual(now)) {
        NAPS.take(patience, this, left);
      } else {
        Spin.forNanos(Math.min(current.nanosToNextLook(now - start), left));
      }
      now = System.nanoTime();
      current = policyAt(now); // Its volatile read also keeps the two reads of turns apart.
      if (!current.keepsUp(turns - before, now - then, locked != 0)) {
        return;
      }
    }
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
    for (Spin spin = Spin.upTo(LINGER_NANOS); !me.isChosen() && spin.pause(); ) {
      // Reading the lock here would only delay that release.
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
