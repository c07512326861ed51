package dev.locklab.locks;

import static java.util.concurrent.TimeUnit.DAYS;
import static java.util.concurrent.TimeUnit.MICROSECONDS;
import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import dev.locklab.locks.waiting.CompetitionPolicy;
import dev.locklab.locks.waiting.Patience;
import dev.locklab.locks.waiting.Spin;
import dev.locklab.primitives.Fences;
import java.util.Random;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Phaser;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.openjdk.jol.info.GraphLayout;
import org.openjdk.jol.vm.VM;

class AdaptiveLockTest {
  /** The protocol with a fence in the release and no timeout: a lost wake-up is now a hang. */
  private static final class WithoutTimeout extends AdaptiveLock {
    WithoutTimeout(CompetitionPolicy policy) {
      super(policy);
    }

    @Override
    void free() {
      super.free();
      Fences.betweenStoreAndLoad();
    }

    @Override
    void sleepOnRequest(Patience patience, long timeoutNanos) {
      patience.park(this);
    }
  }

  private long count;

  /** Returns a policy that keeps to one way, because its window starts tomorrow. */
  private static CompetitionPolicy fixedPolicy(long handOffMicros, boolean competes) {
    long tomorrow = System.nanoTime() + DAYS.toNanos(1);
    CompetitionPolicy policy = new CompetitionPolicy(MICROSECONDS.toNanos(handOffMicros), tomorrow);
    if (!competes) {
      policy = policy.at(tomorrow + MILLISECONDS.toNanos(1), 100, true);
    }
    assertThat(policy.competes()).isEqualTo(competes);
    return policy;
  }

  @ParameterizedTest
  @CsvSource({
    "0,2,true",
    "0,5,true",
    "20,3,true",
    "500,2,true",
    "500,5,true",
    "20,3,false",
    "500,5,false"
  })
  void losesNoWakeUpWithoutItsTimeout(int handOffMicros, int threads, boolean competes)
      throws Exception {
    Lock lock = new WithoutTimeout(fixedPolicy(handOffMicros, competes));
    // All meet after each visit, so no later release can make up for a missed one.
    Phaser round = new Phaser(threads);
    long end = System.nanoTime() + MILLISECONDS.toNanos(Long.getLong("soak.millis", 300));
    var workers =
        IntStream.range(0, threads)
            .mapToObj(
                seed ->
                    Threads.start(
                        () -> {
                          Random random = new Random(seed);
                          long visits = 0;
                          while (visits == 0 || System.nanoTime() < end) {
                            if (lock.tryLock(
                                random.nextInt(4) == 0 ? random.nextInt(80_000) : Long.MAX_VALUE,
                                NANOSECONDS)) {
                              count++;
                              visits++;
                              Spin.forNanos(random.nextInt(60_000));
                              lock.unlock();
                            }
                            round.arriveAndAwaitAdvance();
                          }
                          round.arriveAndDeregister();
                          return visits;
                        }))
            .toList();
    Thread.sleep(Long.getLong("soak.millis", 0));
    long visits = 0;
    for (var worker : workers) {
      visits += worker.result();
    }
    assertThat(count).isPositive().isEqualTo(visits);
  }

  @Test
  void aWaiterThatStandsByTakesTheLockOnceItIsIdle() throws Exception {
    AdaptiveLock lock = new WithoutTimeout(fixedPolicy(DAYS.toMicros(1), false));
    for (int round = 0; round < 20; round++) {
      var waiter = Threads.passThrough(lock);
      while (!lock.hasQueue() && !waiter.task().isDone()) {
        Threads.holding(lock, () -> count++);
      }
      for (int turn = 0; turn < 1_000 * round; turn++) {
        Threads.holding(lock, () -> count++);
      }
      assertThat(waiter.result()).isFalse();
    }
  }

  @Test
  void aWaiterThatStandsByGoesToSleepBehindALongHold() throws Exception {
    Lock lock = new WithoutTimeout(fixedPolicy(DAYS.toMicros(1), false));
    var waiter =
        Threads.holding(
            lock,
            () -> {
              var started = Threads.passThrough(lock);
              Threads.until(() -> started.thread().getState() == Thread.State.WAITING);
              return started;
            });
    assertThat(waiter.result()).isFalse();
  }

  @Test
  void theTimeoutSavesAWaiterWhoseRequestWasMissed() throws Exception {
    AdaptiveLock lock = new AdaptiveLock();
    assertThat(lock.tryAcquire()).isTrue();
    var waiter = Threads.passThrough(lock).asleep();
    lock.free(); // A release that sees no request.
    assertThat(waiter.result()).isFalse();
  }

  @Test
  void anOverdueWaiterCannotBeOvertaken() throws Exception {
    Lock lock = new WithoutTimeout(fixedPolicy(0, true));
    CountDownLatch done = new CountDownLatch(1);
    var waiter =
        Threads.holding(
            lock,
            () ->
                Threads.start(() -> Threads.holding(lock, () -> done.await(20, SECONDS))).asleep());
    assertThat(lock.tryLock()).isFalse();
    done.countDown();
    assertThat(waiter.result()).isTrue();
  }

  @Test
  void aWokenWaiterThatGetsNoCoreIsStillHandedTheLock() throws Exception {
    AtomicBoolean offCore = new AtomicBoolean();
    Lock lock =
        new AdaptiveLock(30_000) {
          @Override
          void sleepOnRequest(Patience patience, long timeoutNanos) {
            offCore.set(true);
            Threads.until(() -> !offCore.get());
          }
        };
    var waiter =
        Threads.holding(
            lock,
            () -> {
              var started = Threads.passThrough(lock);
              Threads.until(offCore::get);
              return started;
            });
    Threads.until(() -> !canPassThrough(lock));
    offCore.set(false);
    assertThat(waiter.result()).isFalse();
    assertThat(canPassThrough(lock)).isTrue();
  }

  private static boolean canPassThrough(Lock lock) {
    boolean taken = lock.tryLock();
    if (taken) {
      lock.unlock();
    }
    return taken;
  }

  @Test
  void isNoLargerThanAReentrantLock() {
    assertThat(VM.current().sizeOf(new AdaptiveLock()))
        .isLessThanOrEqualTo(GraphLayout.parseInstance(new ReentrantLock()).totalSize());
  }
}
