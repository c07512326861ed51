package dev.locklab.locks;

import dev.locklab.locks.LockProvider.Fairness;
import dev.locklab.locks.spec.Option;
import dev.locklab.locks.spec.Spec;
import dev.locklab.locks.waiting.Wait;
import java.util.List;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Function;

/** A lock that ships with LockLab. An entry in {@link #ALL} puts it in every test and listing. */
record BuiltInLock(
    String name,
    Fairness fairness,
    String waiting,
    String idea,
    String advice,
    List<Option> options,
    Function<Spec, Lock> constructor)
    implements LockProvider {

  private static final int MAX_SPINS = 1_000_000;
  private static final Option QUEUE_WAIT = Option.choice("wait", "spin", "yield", "park");

  static final List<LockProvider> ALL =
      List.of(
          new BuiltInLock(
              "tas",
              Fairness.NONE,
              "spins",
              "Spin on test-and-set.",
              "To learn from, or for a lock that is almost never contended.",
              List.of(),
              spec -> new TestAndSetLock()),
          new BuiltInLock(
              "cas",
              Fairness.NONE,
              "spins",
              "Spin on compare-and-swap.",
              "As tas.",
              List.of(),
              spec -> new CompareAndSwapLock()),
          new BuiltInLock(
              "ttas",
              Fairness.NONE,
              "spins",
              "Spin on a read, then test-and-set.",
              "Short holds, with a core for every thread.",
              List.of(),
              spec -> new TestAndTestAndSetLock()),
          new BuiltInLock(
              "backoff",
              Fairness.NONE,
              "spins",
              "ttas that stays away for a random, doubling number of spins.",
              "Throughput on a hot lock, when fairness does not matter.",
              List.of(
                  Option.integer("min", 1, MAX_SPINS, BackoffLock.DEFAULT_MIN),
                  Option.integer("max", 1, MAX_SPINS, BackoffLock.DEFAULT_MAX)),
              spec -> new BackoffLock(spec.integer("min"), spec.integer("max"))),
          new BuiltInLock(
              "ticket",
              Fairness.FIFO,
              "spins",
              "Take a number with fetch-and-add, wait for the turn.",
              "Strict order, with a core for every thread.",
              List.of(Option.choice("wait", "spin", "yield")),
              spec -> new TicketLock(waitOf(spec), 0)),
          new BuiltInLock(
              "yield",
              Fairness.NONE,
              "yields",
              "Test-and-set, giving up the CPU after each failure.",
              "Short holds, with somewhat more threads than cores.",
              List.of(),
              spec -> new YieldLock()),
          new BuiltInLock(
              "park-queue",
              Fairness.FIFO,
              "parks",
              "A guarded flag and a queue of sleepers; unlock hands over to the first.",
              "Strict order with long holds, for timed callers too.",
              List.of(),
              spec -> new ParkQueueLock()),
          new BuiltInLock(
              "two-phase",
              Fairness.NONE,
              "spins, parks",
              "Spin for a bounded time (spins of 25 ns each), then sleep.",
              "A conventional mutex that uses no timers.",
              List.of(Option.integer("spins", 0, MAX_SPINS, TwoPhaseLock.DEFAULT_SPINS)),
              spec -> new TwoPhaseLock(spec.integer("spins"))),
          new BuiltInLock(
              "mcs",
              Fairness.FIFO,
              "spins",
              "A linked queue in which each waiter watches its own node.",
              "Strict order on many cores.",
              List.of(QUEUE_WAIT),
              spec -> new McsLock(waitOf(spec))),
          new BuiltInLock(
              "clh",
              Fairness.FIFO,
              "spins",
              "An implicit queue in which each waiter watches the node ahead.",
              "As mcs, with a cheaper unlock.",
              List.of(QUEUE_WAIT),
              spec -> new ClhLock(waitOf(spec))),
          new BuiltInLock(
              "adaptive",
              Fairness.BOUNDED,
              "spins, parks",
              "Spin or sleep as the traffic suggests; hand over after handoff microseconds.",
              "The default, for production.",
              List.of(Option.integer("handoff", 0, 30_000, AdaptiveLock.DEFAULT_HANDOFF_MICROS)),
              spec -> new AdaptiveLock(spec.integer("handoff"))),
          new BuiltInLock(
              "jdk",
              Fairness.NONE,
              "parks",
              "The JDK's ReentrantLock.",
              "The baseline.",
              List.of(),
              spec -> new ReentrantLock()),
          new BuiltInLock(
              "jdk-fair",
              Fairness.FIFO,
              "parks",
              "The JDK's ReentrantLock in fair mode.",
              "The baseline for strict order.",
              List.of(),
              spec -> new ReentrantLock(true)));

  @Override
  public Lock create(Spec spec) {
    return constructor.apply(spec);
  }

  private static Wait waitOf(Spec spec) {
    return switch (spec.choice("wait")) {
      case "yield" -> Wait.YIELD;
      case "park" -> Wait.PARK;
      default -> Wait.SPIN;
    };
  }
}
