package dev.locklab.benchmarks.load;

import dev.locklab.benchmarks.results.Scenario;
import dev.locklab.benchmarks.results.Setting;
import dev.locklab.locks.Locks;
import dev.locklab.structures.catalog.StructureSpec;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.StampedLock;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** What a load is built from. */
record Context(Setting setting, Work work) {
  Scenario scenario() {
    return setting.scenario();
  }

  int insideSteps() {
    return work.stepsFor(scenario().insideNanos());
  }

  int outsideSteps() {
    return work.stepsFor(scenario().outsideNanos());
  }

  <W extends Worker> List<W> workers(IntFunction<W> factory) {
    return IntStream.range(0, setting.threads()).mapToObj(factory).toList();
  }

  boolean is(Peer peer) {
    return setting.lock().equals(peer.toString());
  }

  Supplier<Lock> locks() {
    return is(Peer.STAMPED_LOCK)
        ? () -> new StampedLock().asWriteLock()
        : Locks.factory(setting.lock());
  }

  /** Makes the peer, or our structure over the lock, as the interface of its kind. */
  Object structure() {
    Optional<Peer> peer = Peer.named(setting.lock()).filter(each -> !each.isLock());
    if (peer.isPresent()) {
      return peer.get().create(2 * scenario().size() + QueueLoad.BATCH * 4 * setting.threads());
    }
    return StructureSpec.parse(setting.structure()).create(busyLocks());
  }

  /** Returns the locks, with the work that belongs inside each critical section. */
  Supplier<Lock> busyLocks() {
    Supplier<Lock> locks = locks();
    int steps = insideSteps();
    Thread builder = Thread.currentThread();
    return steps == 0 ? locks : () -> new BusyLock(locks.get(), steps, builder);
  }
}
