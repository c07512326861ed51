package dev.locklab.locks;

import static java.util.concurrent.TimeUnit.SECONDS;

import dev.locklab.locks.waiting.Patience;
import dev.locklab.locks.waiting.Spin;
import java.util.Random;
import java.util.concurrent.Phaser;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.LongAccumulator;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.IntStream;

/** Measures how often the timeout is what wakes a waiter of {@link AdaptiveLock}, and how late. */
final class MissedRequests extends AdaptiveLock {
  private static final int LONGEST_HOLD_NANOS = 90_000;
  private static final long SHORTEST_STALL_NANOS = 100_000;

  private final LongAdder sleeps = new LongAdder();
  private final LongAdder rescues = new LongAdder();
  private final LongAccumulator longestStall = new LongAccumulator(Math::max, 0);
  private final AtomicInteger inUnlock = new AtomicInteger();
  private long freedAt; // Published by the release store itself, so the race stays as it is.

  @Override
  void free() {
    freedAt = System.nanoTime();
    super.free();
  }

  /** A rescue is a sleep that ran its full time although the lock had long been let go. */
  @Override
  void sleepOnRequest(Patience patience, long timeoutNanos) {
    long start = System.nanoTime();
    super.sleepOnRequest(patience, timeoutNanos);
    long end = System.nanoTime();
    sleeps.increment();
    if (end - start >= timeoutNanos
        && !isLocked()
        && inUnlock.get() == 0
        && freedAt - start < 0
        && end - freedAt > SHORTEST_STALL_NANOS) {
      rescues.increment();
      longestStall.accumulate(end - freedAt);
    }
  }

  /**
   * Two threads meet, and each takes the lock once and holds it about as long as a waiter spins.
   */
  public static void main(String[] args) throws Exception {
    MissedRequests lock = new MissedRequests();
    Phaser round = new Phaser(2);
    long end = System.nanoTime() + SECONDS.toNanos(Long.parseLong(args[0]));
    var workers =
        IntStream.range(0, 2)
            .mapToObj(
                seed ->
                    Threads.start(
                        () -> {
                          Random random = new Random(seed);
                          long visits = 0;
                          for (; System.nanoTime() < end; visits++) {
                            lock.lock();
                            try {
                              Spin.forNanos(random.nextInt(LONGEST_HOLD_NANOS));
                              lock.inUnlock.incrementAndGet();
                            } finally {
                              lock.unlock();
                            }
                            lock.inUnlock.decrementAndGet();
                            round.arriveAndAwaitAdvance();
                          }
                          round.arriveAndDeregister();
                          return visits;
                        }))
            .toList();
    long visits = workers.get(0).task().get() + workers.get(1).task().get();
    System.out.printf(
        "%d acquisitions, %d sleeps on a request, %d ended by the timeout, longest stall %d us%n",
        visits, lock.sleeps.sum(), lock.rescues.sum(), lock.longestStall.get() / 1000);
  }
}
