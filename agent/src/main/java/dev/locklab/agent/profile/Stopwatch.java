package dev.locklab.agent.profile;

import dev.locklab.agent.bridge.BackingState;
import org.jspecify.annotations.Nullable;

/**
 * Times the holds of one lock, and how long others wait during each.
 *
 * <p>A sample of the holds is timed exactly. All others are timed by the coarse clock, which shows
 * the rare long hold that a sample would miss. A holder is blamed for the ticks that fall while
 * somebody waits, so its stack is taken at most once a tick, and in proportion to the harm.
 *
 * <p>A field is written only if its value changes, since each write takes the cache line from the
 * other cores. This is a superclass, not a field, to keep a profiled lock small.
 */
abstract class Stopwatch {
  final Site site;
  final BackingState state;

  // The holder's.
  private long heldSince;
  private long waitedNanos;
  private int weight;

  // Since when somebody has waited, or zero. A lost update costs one hold its blame.
  private volatile long wantedSince;

  Stopwatch(Site site, BackingState state) {
    this.site = site;
    this.state = state;
  }

  final void joiningQueue() {
    if (wantedSince == 0) {
      wantedSince = Clock.coarse();
    }
  }

  /** Called by a new holder that was queued itself, and must not be blamed for that. */
  final void leftQueue(long afterNanos) {
    waitedNanos = afterNanos;
    wantedSince = state.hasQueuedThreads() ? Clock.coarse() : 0;
  }

  final void startHold(Visitor holder) {
    int next = holder.weightOfNextHold();
    long now = next > 0 ? Clock.exact() : Clock.coarse();
    if (weight != next || heldSince != now) {
      weight = next;
      heldSince = now;
    }
  }

  /** Returns null if there is nothing to record, as with most holds of a busy lock. */
  final @Nullable Hold stopHold() {
    int standsFor = Clock.isLongAgo(heldSince) ? 1 : weight; // Every long hold is recorded.
    long blockedNanos = blockedNanos();
    if (standsFor == 0 && waitedNanos == 0 && blockedNanos == Hold.NO_SAMPLE) {
      return null;
    }
    long heldNanos = standsFor == 0 ? 0 : Clock.exact() - heldSince;
    Hold hold = new Hold(waitedNanos, heldNanos, standsFor, blockedNanos);
    waitedNanos = 0;
    return hold;
  }

  private long blockedNanos() {
    long since = wantedSince;
    boolean stillWanted = state.hasQueuedThreads();
    if (stillWanted != (since != 0)) {
      wantedSince = stillWanted ? Clock.coarse() : 0;
    }
    if (since == 0) {
      return Hold.NO_SAMPLE;
    }
    long untilLastTick = Clock.coarse() - Math.max(since, heldSince);
    if (untilLastTick > 0) {
      return Math.max(untilLastTick, Clock.TICK_NANOS);
    }
    return site.wantsEveryHolder() ? 0 : Hold.NO_SAMPLE;
  }
}
