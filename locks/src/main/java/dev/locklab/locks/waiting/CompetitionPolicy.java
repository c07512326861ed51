package dev.locklab.locks.waiting;

/**
 * Decides whether waiters compete for a lock, or stand by and leave it alone to the thread using
 * it.
 *
 * <p>Competing lets threads overlap their work outside the lock, but moves the guarded data from
 * core to core. Which weighs more depends on the program and the machine, so this class measures
 * it. It cuts time into windows, and notes the lock's <em>pace</em> in each: the nanoseconds per
 * turn. Most windows use the favoured way. Now and then one is a <em>trial</em> of the other way,
 * and is compared with the window before it.
 *
 * <p>A policy is immutable and reads no clock. Waiters call {@link #at} and store the result. If
 * two do so at once, either result will do.
 */
public final class CompetitionPolicy {
  /** Long enough for a thread that is left alone to fill its cache. */
  static final long WINDOW_NANOS = 500_000;

  /** The most windows between two trials. */
  static final int LONGEST_STAY = 128;

  /** A favourite that has earned more windows than this survives one lost trial. */
  private static final int SHORT_STAY = 16;

  /** A pace that is this many times shorter or longer than at the last trial means a new load. */
  private static final double CHANGE = 1.5;

  /** How many windows a window counts for if its pace has changed. */
  private static final int HASTE = 8;

  /** Beyond this pace a window holds too few turns to tell the two ways apart. */
  private static final long SLOWEST_PACE = WINDOW_NANOS / 16;

  /** A window that is closed this late, with nobody in the queue, ended in a lull. */
  private static final long LULL_NANOS = WINDOW_NANOS / 16;

  /** Leaving the lock alone makes waits longer, so it has to be this much faster. */
  private static final double MARGIN = 1.06;

  /** Standing by has clearly won if it was this many times as fast. */
  private static final double CLEAR_WIN = 1.5;

  /** The share of the competing rate that a thread with a cold cache must reach on its own. */
  private static final double TOLERANCE = 0.75;

  private static final int TURNS_PER_LOOK = 4;
  private static final int LOOKS_PER_WAIT = 8;
  private static final long EARLIEST_LOOK_NANOS = 1_000;
  private static final long LATEST_LOOK_NANOS = 50_000;

  /** The favoured way, for {@code stay} windows of which {@code left} remain, and then a trial. */
  private record Schedule(boolean favoursCompeting, int stay, int left) {
    boolean isTrial() {
      return left == 0;
    }

    /** Counts windows off, but never the last one, which the trial is compared with. */
    Schedule skip(int windows) {
      return new Schedule(favoursCompeting, stay, Math.max(1, left - windows));
    }

    Schedule trial() {
      return new Schedule(favoursCompeting, stay, 0);
    }

    /**
     * A win makes trials rarer, and a clear win does so at once. A favourite of long standing gets
     * a second trial, since a single pause of the JVM can decide one.
     *
     * @param lead how far the loser fell short of the winner's rate, from 0 to 1
     */
    Schedule after(boolean competingWon, double lead) {
      int earned = 1 + (int) (lead * SHORT_STAY);
      if (competingWon == favoursCompeting) {
        earned = Math.min(LONGEST_STAY, Math.max(earned, 2 * stay));
      } else if (stay > SHORT_STAY) {
        return new Schedule(favoursCompeting, SHORT_STAY, 1);
      }
      return new Schedule(competingWon, earned, earned);
    }
  }

  private final long handOffNanos;
  private final Schedule schedule;
  private final long start;
  private final int turnsAtStart;
  // As measured for the latest trial.
  private final double competingPace;
  private final double alonePace;

  /** Makes the policy of a new lock, whose waiters compete. */
  public CompetitionPolicy(long handOffNanos, long now) {
    this(handOffNanos, new Schedule(true, 1, 1), now, 0, 0, 0);
  }

  private CompetitionPolicy(
      long handOffNanos,
      Schedule schedule,
      long start,
      int turnsAtStart,
      double competingPace,
      double alonePace) {
    this.handOffNanos = handOffNanos;
    this.schedule = schedule;
    this.start = start;
    this.turnsAtStart = turnsAtStart;
    this.competingPace = competingPace;
    this.alonePace = alonePace;
  }

  /** Returns how long the first waiter lets others go first, whichever way is faster. */
  public long handOffNanos() {
    return handOffNanos;
  }

  /** Returns whether waiters compete in this window. */
  public boolean competes() {
    return schedule.favoursCompeting != schedule.isTrial();
  }

  /**
   * Returns this policy while its window lasts, and then the policy for the next window.
   *
   * @param turns how often the lock has been released; it may wrap around
   * @param queued whether some thread has been waiting in the lock's queue
   */
  public CompetitionPolicy at(long now, int turns, boolean queued) {
    long elapsed = now - start;
    if (elapsed < WINDOW_NANOS) {
      return this;
    }
    Schedule next;
    double competing = competingPace;
    double alone = alonePace;
    double pace = (double) elapsed / Math.max(1, turns - turnsAtStart);
    if (!queued && (!competes() || elapsed > WINDOW_NANOS + LULL_NANOS)) {
      // Nobody was standing by or competing when the window ended, so its pace says nothing about
      // either. A trial that ends so goes to competing, which costs little where threads seldom
      // meet.
      next = schedule.isTrial() ? schedule.after(true, 0) : schedule.skip(1);
    } else if (schedule.left > 1) {
      // One odd window brings the trial a little nearer, and a lasting change brings it soon.
      boolean changed = ratio(pace, competes() ? competing : alone) > CHANGE;
      next = schedule.skip(changed ? HASTE : 1);
    } else if (competes() && !schedule.isTrial() && pace > SLOWEST_PACE) {
      next = schedule;
    } else {
      competing = competes() ? pace : competing;
      alone = competes() ? alone : pace;
      next =
          schedule.isTrial()
              ? schedule.after(competing <= MARGIN * alone, 1 - 1 / ratio(competing, alone))
              : schedule.trial();
    }
    return new CompetitionPolicy(handOffNanos, next, now, turns, competing, alone);
  }

  private static double ratio(double one, double other) {
    return Math.max(one, other) / Math.min(one, other);
  }

  /**
   * Returns when a waiter that has stood by for {@code waitedNanos} should look at the lock again.
   * {@link #keepsUp} needs a few turns to judge. Each look costs the holder a cache miss, so looks
   * grow rarer, but an idle lock is noticed within a fraction of the time that it was busy.
   */
  public long nanosToNextLook(long waitedNanos) {
    long nanos = Math.max((long) (TURNS_PER_LOOK * competingPace), waitedNanos / LOOKS_PER_WAIT);
    return Math.max(EARLIEST_LOOK_NANOS, Math.min(nanos, LATEST_LOOK_NANOS));
  }

  /**
   * Returns whether a lock that made so many turns in that time still does well enough alone.
   *
   * <p>Where standing by has clearly won, any sign of life will do. A thread that has just been
   * handed the lock is slow until its cache is warm. Were that held against it, the thread with the
   * warm cache would take the lock back every time, and get nearly all the turns.
   *
   * @param held whether the lock is held now, perhaps for a thread that is still waking up
   */
  public boolean keepsUp(int turns, long nanos, boolean held) {
    if (!schedule.favoursCompeting && competingPace > CLEAR_WIN * alonePace) {
      return turns > 0 || held;
    }
    return turns * competingPace > TOLERANCE * nanos;
  }
}
