package dev.locklab.agent.profile;

import dev.locklab.agent.findings.Caller;
import dev.locklab.agent.findings.SiteProfile;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.LongAdder;
import org.jspecify.annotations.Nullable;

/** The figures of all the locks of one site. It keeps no reference to any of them. */
final class Site {
  private static final int FIRST_HOLDERS = 64;

  final String name;
  final @Nullable LockOrder order;
  final Visitors visitors = new Visitors();

  private final Durations holds = new Durations();
  private final LongAdder holdNanos = new LongAdder();
  private final LongAdder locks = new LongAdder();
  private final Callers holders = new Callers();
  private final AtomicInteger holdersOwed = new AtomicInteger(FIRST_HOLDERS);
  private volatile boolean anyFair;

  Site(String name, @Nullable LockOrder order) {
    this.name = name;
    this.order = order;
  }

  void countLock(boolean fair) {
    locks.increment();
    if (fair) {
      anyFair = true;
    }
  }

  /** The first holders are recorded however brief, so that a short run names some. */
  boolean wantsEveryHolder() {
    return holdersOwed.get() > 0;
  }

  /** Called by the thread that held the lock, from where it let go. */
  void record(Hold hold) {
    if (hold.weight() > 0) {
      holds.add(hold.heldNanos(), hold.weight());
      holdNanos.add(hold.heldNanos() * hold.weight());
    }
    if (hold.blockedNanos() != Hold.NO_SAMPLE) {
      holdersOwed.updateAndGet(owed -> Math.max(0, owed - 1));
      holders.add(
          Stacks.current(Callers.DEPTH), Thread.currentThread().getName(), hold.blockedNanos());
    }
  }

  SiteProfile profile() {
    Counts total = visitors.total();
    List<Caller> open = visitors.awaited().flatMap(lock -> lock.openHold().stream()).toList();
    return new SiteProfile(
        name,
        "ReentrantLock",
        /* swappable= */ true,
        /* fair= */ anyFair,
        locks.sum(),
        total.acquisitions,
        total.contended,
        total.failed,
        total.stillWaiting,
        total.waitNanos,
        visitors.waits.spread(),
        holdNanos.sum() + open.stream().mapToLong(Caller::nanos).sum(),
        holds.spread(),
        holders.heaviestWith(open),
        List.of());
  }
}
