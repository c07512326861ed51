package dev.locklab.locks;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.Future;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

@SuppressWarnings("WaitNotInLoop") // These conditions never wake spuriously.
class LockConditionTest {
  private static final String OURS = "dev.locklab.locks.Specs#ours";

  private Lock lock;
  private Condition condition;
  private int turn;
  private boolean over;

  private void use(String spec) {
    lock = Locks.create(spec);
    condition = lock.newCondition();
  }

  private Object signalAll() throws Exception {
    return Threads.holding(
        lock,
        () -> {
          condition.signalAll();
          return null;
        });
  }

  private <T> Future<T> awaitIn(ForkJoinPool pool, Callable<T> wait) throws Exception {
    CompletableFuture<Thread> worker = new CompletableFuture<>();
    Future<T> waiter =
        pool.submit(
            () -> {
              worker.complete(Thread.currentThread());
              return Threads.holding(lock, wait);
            });
    Thread thread = worker.get(20, SECONDS);
    Threads.until(() -> waiter.isDone() || condition.equals(LockSupport.getBlocker(thread)));
    return waiter;
  }

  @ParameterizedTest
  @MethodSource(OURS)
  void aPoolOfOneRunsTheTaskThatSignals(String spec) throws Exception {
    use(spec);
    List<Callable<Boolean>> waits =
        List.of(
            () -> {
              condition.await();
              return true;
            },
            () -> {
              condition.awaitUninterruptibly();
              return true;
            },
            () -> condition.await(60, SECONDS));
    for (Callable<Boolean> wait : waits) {
      ForkJoinPool pool = new ForkJoinPool(1);
      Future<Boolean> waiter = awaitIn(pool, wait);
      Future<?> signaller = pool.submit(this::signalAll);
      Threads.until(signaller::isDone); // Not get, which might run the task on this thread.
      assertThat(waiter.get(20, SECONDS)).isTrue();
      pool.shutdown();
    }
  }

  @Test
  void aPoolThatMayNotGrowStillLetsItsTaskWait() throws Exception {
    use("adaptive");
    var threads = ForkJoinPool.defaultForkJoinWorkerThreadFactory;
    ForkJoinPool pool = new ForkJoinPool(1, threads, null, false, 1, 1, 1, null, 1, SECONDS);
    Future<Boolean> waiter = awaitIn(pool, () -> condition.await(60, SECONDS));
    signalAll();
    assertThat(waiter.get(20, SECONDS)).isTrue();
    pool.shutdown();
  }

  @ParameterizedTest
  @MethodSource(OURS)
  void signalAllWakesAtMostOneAndAllReturnInOrder(String spec) throws Exception {
    use(spec);
    List<Integer> order = new ArrayList<>();
    var waiters = Threads.awaitingInOrder(lock, condition, 5, order::add);
    Threads.holding(
        lock,
        () -> {
          condition.signalAll();
          Thread.sleep(5);
          return assertThat(waiters.subList(Specs.parking().contains(spec) ? 0 : 1, 5))
              .allMatch(waiter -> condition.equals(LockSupport.getBlocker(waiter.thread())));
        });
    for (var waiter : waiters) {
      waiter.result();
    }
    assertThat(order).containsExactly(0, 1, 2, 3, 4);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "park-queue",
        "park-queue:stats=true",
        "two-phase",
        "adaptive",
        "mcs:wait=park",
        "clh:wait=park"
      })
  void signalledThreadsQueueBetweenEarlierAndLaterCallers(String spec) throws Exception {
    use(spec);
    List<Integer> order = new ArrayList<>();
    List<Threads.Running<?>> all =
        new ArrayList<>(Threads.awaitingInOrder(lock, condition, 2, order::add));
    Threads.holding(
        lock,
        () -> {
          all.add(Threads.start(() -> Threads.holding(lock, () -> order.add(-1))).asleep());
          condition.signalAll();
          return all.add(Threads.start(() -> Threads.holding(lock, () -> order.add(2))).asleep());
        });
    for (var each : all) {
      each.result();
    }
    assertThat(order).containsExactly(-1, 0, 1, 2);
  }

  /** Two threads pass a turn with no timer, so a lost wake-up hangs; a third keeps giving up. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "yield",
        "park-queue",
        "two-phase",
        "adaptive",
        "adaptive:stats=true",
        "mcs:wait=park",
        "clh:wait=park"
      })
  void signalsRaceWithTimeouts(String spec) throws Exception {
    use(spec);
    long end = System.nanoTime() + MILLISECONDS.toNanos(Long.getLong("soak.millis", 60));
    var players = IntStream.range(0, 2).mapToObj(i -> Threads.start(() -> play(i, end))).toList();
    Random random = new Random(1);
    while (System.nanoTime() < end) {
      if (lock.tryLock(random.nextInt(20_000), NANOSECONDS)) {
        condition.awaitNanos(random.nextInt(20_000));
        lock.unlock();
      }
    }
    assertThat(players.get(0).result() + players.get(1).result()).isEqualTo(turn);
    assertThat(LockInspector.of(lock).hasQueuedThreads()).isFalse();
  }

  private int play(int side, long end) throws Exception {
    int moves = 0;
    while (Threads.holding(lock, () -> move(side, end))) {
      moves++;
    }
    return moves;
  }

  private boolean move(int side, long end) throws InterruptedException {
    while (turn % 2 != side && !over) {
      condition.await();
    }
    over |= System.nanoTime() > end;
    turn += over ? 0 : 1;
    condition.signalAll();
    return !over;
  }
}
