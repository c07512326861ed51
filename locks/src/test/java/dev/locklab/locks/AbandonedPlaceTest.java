package dev.locklab.locks;

import static java.util.concurrent.TimeUnit.DAYS;
import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import dev.locklab.locks.waiting.Gate;
import dev.locklab.locks.waiting.ReturnedTickets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.locks.Lock;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.openjdk.jol.info.GraphLayout;

/** Timed and interruptible callers queue in ticket, mcs and clh, and can leave. */
class AbandonedPlaceTest {
  private static final int THREADS = 4;

  private long count;

  static List<String> specs() {
    return Specs.all().stream().filter(spec -> spec.matches("(ticket|mcs|clh).*")).toList();
  }

  static List<String> specsWithNodes() {
    return specs().stream().filter(spec -> !spec.startsWith("ticket")).toList();
  }

  @Test
  void returnedTicketsMergeInAnyOrderAndAcrossTheWrap() {
    int first = Integer.MAX_VALUE - 500;
    List<Integer> tickets = new ArrayList<>(each(1000, i -> first + i));
    Collections.shuffle(tickets, new Random(1));
    ReturnedTickets returned = new ReturnedTickets();
    tickets.forEach(returned::add);
    assertThat(GraphLayout.parseInstance(returned).totalCount()).isLessThan(20);
    assertThat(returned.skip(first - 1)).isEqualTo(first - 1);
    assertThat(returned.skip(first)).isEqualTo(first + 1000);
    assertThat(returned.skip(first)).isEqualTo(first);
  }

  @ParameterizedTest
  @MethodSource("specs")
  void thoseWhoStayAreServedInArrivalOrder(String spec) throws Exception {
    Lock lock = Locks.create(spec);
    List<Integer> order = new ArrayList<>();
    var waiters =
        Threads.holding(
            lock,
            () -> {
              var queued = each(7, i -> Threads.start(() -> visit(lock, i, order)).waiting());
              List.of(0, 3, 2, 6).forEach(i -> queued.get(i).giveUp());
              return queued;
            });
    for (int i : List.of(1, 4, 5)) {
      waiters.get(i).result();
    }
    assertThat(order).containsExactly(1, 4, 5);
    assertThat(lock.tryLock()).as("free behind an abandoned node").isTrue();
  }

  private static boolean visit(Lock lock, int index, List<Integer> order) throws Exception {
    if (index == 4) {
      lock.lock();
    } else if (index % 2 == 0) {
      lock.lockInterruptibly();
    } else {
      assertThat(lock.tryLock(1, DAYS)).isTrue();
    }
    try {
      return order.add(index);
    } finally {
      lock.unlock();
    }
  }

  @ParameterizedTest
  @MethodSource("specsWithNodes")
  void overlappingTimeoutsDoNotPileUpNodes(String spec) throws Exception {
    AbstractLock lock = (AbstractLock) Locks.create(spec);
    assertThat(lock.tryAcquire()).isTrue(); // Records no owner, whose graph is slow to walk.
    for (var caller : each(THREADS, seed -> Threads.start(() -> timeOut(lock, seed)))) {
      assertThat(caller.result()).isZero();
    }
    // Callers that each leave just as the one ahead does form a short chain, until one leaves
    // alone.
    assertThat(nodesOf(lock)).isBetween(2L, 200L);
    assertThat(lock.tryLock(1, NANOSECONDS)).isFalse();
    assertThat(nodesOf(lock)).isBetween(2L, 4L); // Its own, the holder's, clh's first and OPEN.
  }

  private static long nodesOf(Lock lock) {
    GraphLayout graph = GraphLayout.parseInstance(lock);
    return graph.getClasses().stream()
        .filter(Gate.class::isAssignableFrom)
        .mapToLong(graph.getClassCounts()::count)
        .sum();
  }

  private static int timeOut(Lock lock, int seed) throws InterruptedException {
    Random random = new Random(seed);
    int taken = 0;
    for (int i = 0; i < 100_000 / THREADS; i++) {
      taken += lock.tryLock(random.nextInt(500) == 0 ? 20_000 : 1, NANOSECONDS) ? 1 : 0;
    }
    return taken;
  }

  @ParameterizedTest
  @MethodSource("specs")
  void timeoutsThatRaceReleasesNeitherLoseNorDoubleTheLock(String spec) throws Exception {
    Lock lock = Locks.create(spec);
    long end = System.nanoTime() + MILLISECONDS.toNanos(150);
    long visits = 0;
    for (var caller : each(THREADS, seed -> Threads.start(() -> race(lock, seed, end)))) {
      visits += caller.result();
    }
    assertThat(lock.tryLock()).isTrue();
    assertThat(count).isEqualTo(visits);
  }

  private long race(Lock lock, int seed, long end) throws Exception {
    Random random = new Random(seed);
    long visits = 0;
    do {
      if (seed == 0) {
        Threads.holding(lock, () -> count++);
        visits++;
      } else if (lock.tryLock(1 + random.nextInt(2_000), NANOSECONDS)) {
        count++;
        lock.unlock();
        visits++;
      }
    } while (System.nanoTime() - end < 0);
    return visits;
  }

  private static <T> List<T> each(int count, IntFunction<T> maker) {
    return IntStream.range(0, count).mapToObj(maker).toList();
  }
}
