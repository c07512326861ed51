package dev.locklab.agent.profile;

import dev.locklab.agent.bridge.BackingState;
import dev.locklab.agent.findings.Caller;
import java.util.Optional;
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
  private int weight;

  // The tick in which the queue last stopped being empty. It is a hint, which waiters write racily.
  private long wantedSince;

  Stopwatch(Site site, BackingState state) {
    this.site = site;
    this.state = state;
  }

  /** Called just before a thread joins the lock's queue. */
  final void joiningQueue() {
    long now = Clock.coarse();
    if (wantedSince != now && !state.hasQueuedThreads()) {
      wantedSince = now;
    }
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
    if (standsFor == 0 && blockedNanos == Hold.NO_SAMPLE) {
      return null;
    }
    return new Hold(standsFor == 0 ? 0 : Clock.exact() - heldSince, standsFor, blockedNanos);
  }

  /** Returns the holder, where it is now and how long it has held; for a hold that never ends. */
  final Optional<Caller> openHold() {
    long nanos = Clock.exact() - heldSince;
    return Optional.ofNullable(state.getOwner())
        .map(owner -> new Caller(Stacks.of(owner.getStackTrace()), owner.getName(), nanos, 1));
  }

  private long blockedNanos() {
    if (wantedSince == 0) {
      return Hold.NO_SAMPLE;
    }
    long untilLastTick = Clock.coarse() - Math.max(wantedSince, heldSince);
    if (untilLastTick <= 0) {
      return site.wantsEveryHolder() && state.hasQueuedThreads() ? 0 : Hold.NO_SAMPLE;
    }
    boolean cameAndGaveUp = wantedSince > heldSince;
    return cameAndGaveUp || state.hasQueuedThreads()
        ? Math.max(untilLastTick, Clock.TICK_NANOS)
        : Hold.NO_SAMPLE;
  }
}
