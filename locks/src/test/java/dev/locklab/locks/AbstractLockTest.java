package dev.locklab.locks;

import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import dev.locklab.locks.waiting.Gate;
import dev.locklab.locks.waiting.Wait;
import dev.locklab.locks.waiting.Waiter;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.Semaphore;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.openjdk.jol.info.GraphLayout;
import org.openjdk.jol.vm.VM;

/** What our locks offer beyond the contract, which the stress module checks. */
class AbstractLockTest {
  private static final String OURS = "dev.locklab.locks.Specs#ours";

  @ParameterizedTest
  @MethodSource(OURS)
  void reportsItsState(String spec) throws Exception {
    AbstractLock lock = (AbstractLock) Locks.create(spec);
    assertThat(lock).hasToString(spec + "[unlocked]");
    Threads.holding(
        lock,
        () ->
            Threads.holding(
                lock,
                () -> {
                  assertThat(lock.getHoldCount()).isEqualTo(2);
                  assertThat(lock)
                      .hasToString(spec + "[locked by " + Thread.currentThread().getName() + "]");
                  return assertThat(
                          Threads.start(
                                  () ->
                                      List.of(
                                          lock.isLocked(),
                                          lock.isHeldByCurrentThread(),
                                          lock.getHoldCount()))
                              .result())
                      .isEqualTo(List.of(true, false, 0));
                }));
    assertThat(lock.isLocked()).isFalse();
  }

  @ParameterizedTest
  @MethodSource(OURS)
  void allocatesAtMostOneNodeUncontended(String spec) throws Exception {
    var threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
    Lock lock = Locks.create(spec);
    Callable<Object> nothing = () -> null;
    long bytes = 0;
    for (int pass = 0; pass < 3; pass++) { // The first passes link and compile.
      long before = threads.getCurrentThreadAllocatedBytes();
      for (int i = 0; i < 20_000; i++) {
        Threads.holding(lock, nothing);
      }
      bytes = (threads.getCurrentThreadAllocatedBytes() - before) / 20_000;
    }
    assertThat(bytes).isLessThanOrEqualTo(spec.matches("(mcs|clh).*") ? 24 : 0);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"tas", "backoff", "ticket:wait=yield", "mcs:wait=yield", "clh:wait=yield"})
  void aWaitThatOnlySpinsAllocatesNothingMore(String spec) throws Exception {
    var threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
    Lock lock = Locks.create(spec);
    Callable<Object> nothing = () -> null;
    Semaphore held = new Semaphore(0);
    Semaphore done = new Semaphore(0);
    int waits = 6;
    var waiter =
        Threads.start(
            () -> {
              long least = Long.MAX_VALUE; // The first waits link, and make thread-local slots.
              for (int i = 0; i < waits; i++) {
                held.acquire();
                long before = threads.getCurrentThreadAllocatedBytes();
                Threads.holding(lock, nothing);
                least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
                done.release();
              }
              return least;
            });
    for (int i = 0; i < waits; i++) {
      Threads.holding(
          lock,
          () -> {
            held.release();
            Threads.until(LockInspector.of(lock)::hasQueuedThreads);
            return null;
          });
      done.acquire();
    }
    assertThat(waiter.result()).isLessThanOrEqualTo(spec.matches("(mcs|clh).*") ? 24 : 0);
  }

  @ParameterizedTest
  @MethodSource(OURS)
  void timedOutCallersLeaveNothingBehind(String spec) throws Exception {
    AbstractLock lock = (AbstractLock) Locks.create(spec);
    var owner = Threads.start(lock::tryAcquire); // Records no owner, whose graph is slow to walk.
    assertThat(owner.result()).isTrue();
    owner.thread().join(); // A live owner leads to every other thread, and to their waiters.
    long before = reachableNodes(lock);
    for (int i = 0; i < 100_000; i++) {
      // A few wait long enough to get past the spinning, and into the queue.
      assertThat(lock.tryLock(i % 1000 == 0 ? 100_000 : 1, NANOSECONDS)).isFalse();
    }
    // The last caller's node stays in these queues until the next caller or the release.
    assertThat(reachableNodes(lock)).isEqualTo(before + (spec.matches("(mcs|clh).*") ? 1 : 0));
  }

  private static long reachableNodes(Lock lock) {
    GraphLayout graph = GraphLayout.parseInstance(lock);
    return graph.getClasses().stream()
        .filter(type -> type == Waiter.class || Gate.class.isAssignableFrom(type))
        .mapToLong(graph.getClassCounts()::count)
        .sum();
  }

  @Test
  void ticketsKeepTheirOrderAcrossTheIntegerWrap() throws Exception {
    Lock lock = new TicketLock(Wait.YIELD, Integer.MAX_VALUE - 2);
    List<Integer> order = new ArrayList<>();
    var waiters =
        Threads.holding(
            lock,
            () -> {
              var started =
                  IntStream.range(0, 6)
                      .mapToObj(
                          i ->
                              Threads.start(() -> Threads.holding(lock, () -> order.add(i)))
                                  .waiting())
                      .toList();
              assertThat(order).isEmpty();
              return started;
            });
    for (var waiter : waiters) {
      waiter.result();
    }
    assertThat(order).containsExactly(0, 1, 2, 3, 4, 5);
  }

  @ParameterizedTest
  @MethodSource(OURS)
  void isNoLargerThanAReentrantLock(String spec) {
    assertThat(VM.current().sizeOf(Locks.create(spec.replace(":stats=true", ""))))
        .isLessThanOrEqualTo(GraphLayout.parseInstance(new ReentrantLock()).totalSize());
  }
}
