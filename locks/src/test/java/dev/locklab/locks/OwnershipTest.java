package dev.locklab.locks;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.locklab.locks.waiting.Patience;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.lang.ref.WeakReference;
import java.util.List;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.Lock;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Whom the JVM takes for the owner, above all within a long run of one thread. */
class OwnershipTest {
  private static final ThreadMXBean JVM = ManagementFactory.getThreadMXBean();

  /** Shows the name that the JVM reads, and counts the releases that leave one behind. */
  private static final class Probe extends AbstractLock {
    final AtomicBoolean flag = new AtomicBoolean();
    final AtomicInteger namesLeftBehind = new AtomicInteger();

    Probe() {
      super("probe");
    }

    /** As a user's subclass is made. */
    Probe(boolean unused) {}

    Thread name() {
      return getExclusiveOwnerThread();
    }

    @Override
    protected boolean tryAcquire() {
      return !flag.getAndSet(true);
    }

    @Override
    protected void release() {
      if (name() != null) {
        namesLeftBehind.incrementAndGet();
      }
      flag.setRelease(false);
    }
  }

  private final Probe lock = new Probe();

  private static <T extends Lock> T afterALongRun(T lock) throws Exception {
    for (int i = 0; i < 2 * Ownership.LONG_RUN; i++) {
      Threads.holding(lock, () -> null);
    }
    return lock;
  }

  @Test
  void onlyALongUnbrokenRunGoesUnnamed() throws Exception {
    assertThat(Threads.holding(afterALongRun(lock), lock::name)).isNull();
    var other = Threads.start(() -> Threads.holding(lock, lock::name));
    assertThat(other.result()).isSameAs(other.thread());
    for (int i = 0; i < Ownership.LONG_RUN; i++) {
      assertThat(Threads.holding(lock, lock::name)).isSameAs(Thread.currentThread());
    }
    assertThat(lock.name()).isNull();
  }

  @Test
  void aUsersSubclassNamesEveryHold() throws Exception {
    Probe users = afterALongRun(new Probe(true));
    assertThat(Threads.holding(users, users::name)).isSameAs(Thread.currentThread());
  }

  @Test
  void ownerAlwaysNamesEveryHold() throws Exception {
    for (String owner : List.of("auto", "always")) {
      Lock made = afterALongRun(Locks.create("adaptive:owner=" + owner));
      long[] me = {Thread.currentThread().getId()};
      var held = Threads.holding(made, () -> JVM.getThreadInfo(me, false, true)[0]);
      assertThat(List.of(held.getLockedSynchronizers()))
          .filteredOn(info -> info.getIdentityHashCode() == System.identityHashCode(made))
          .hasSize(owner.equals("always") ? 1 : 0);
    }
  }

  @Test
  void anUnnamedHolderReentersAndExcludesAThreadThatClaimsItsId() throws Exception {
    assertThat(afterALongRun(lock).tryLock() && lock.tryLock()).isTrue();
    assertThat(lock.getHoldCount()).isEqualTo(2);
    assertThat(LockInspector.of(lock).getOwner()).isSameAs(Thread.currentThread());
    long id = Thread.currentThread().getId();
    var attempt =
        new FutureTask<>(
            () -> {
              assertThatThrownBy(lock::unlock).isInstanceOf(IllegalMonitorStateException.class);
              return lock.isHeldByCurrentThread() || lock.tryLock();
            });
    new Thread(attempt) {
      @Override
      public long getId() {
        return id;
      }
    }.start();
    assertThat(attempt.get()).isFalse();
    lock.unlock();
    lock.unlock();
    assertThatThrownBy(lock::unlock).isInstanceOf(IllegalMonitorStateException.class);
  }

  @Test
  void aNameThatAWaiterWroteIsGoneBeforeTheRelease() throws Exception {
    long end = System.nanoTime() + MILLISECONDS.toNanos(Long.getLong("soak.millis", 200));
    var runner =
        Threads.start(
            () -> {
              while (System.nanoTime() < end) {
                afterALongRun(lock);
              }
              return lock.name();
            });
    while (!runner.task().isDone()) {
      lock.nameHolder();
      assertThat(lock.isHeldByCurrentThread()).isFalse();
    }
    assertThat(runner.result()).isNull();
    assertThat(lock.namesLeftBehind).hasValue(0);
  }

  @Test
  void aWaiterThatGivesUpOnTwoPhaseNamesTheHolderForThoseAsleep() throws Exception {
    TwoPhaseLock made = afterALongRun(new TwoPhaseLock());
    long[] me = {Thread.currentThread().getId()};
    var held =
        Threads.holding(
            made,
            () -> {
              assertThat(Threads.start(() -> made.await(Patience.upTo(0))).result()).isFalse();
              return JVM.getThreadInfo(me, false, true)[0].getLockedSynchronizers();
            });
    assertThat(held).anyMatch(info -> info.getIdentityHashCode() == System.identityHashCode(made));
  }

  @Test
  void aFreeLockKeepsNoThreadAlive() throws Exception {
    List<Lock> locks = Specs.ours().stream().map(Locks::create).toList();
    WeakReference<Thread> dead = threadThatRanOn(locks);
    Threads.until(
        () -> {
          System.gc();
          return dead.refersTo(null);
        });
    assertThat(locks).allMatch(Lock::tryLock);
  }

  private static WeakReference<Thread> threadThatRanOn(List<Lock> locks) throws Exception {
    var runner =
        Threads.start(
            () -> {
              for (Lock each : locks) {
                afterALongRun(each);
              }
              return null;
            });
    runner.result();
    return new WeakReference<>(runner.thread());
  }

  @ParameterizedTest
  @MethodSource("dev.locklab.locks.Specs#ours")
  void aDeadlockOfTwoUnnamedHoldersIsFound(String spec) throws Exception {
    List<Lock> locks = List.of(Locks.create(spec), Locks.create(spec));
    CyclicBarrier bothHold = new CyclicBarrier(2);
    var pair =
        IntStream.range(0, 2)
            .mapToObj(
                i ->
                    Threads.start(
                        () ->
                            Threads.holding(
                                afterALongRun(locks.get(i)),
                                () -> {
                                  bothHold.await();
                                  locks.get(1 - i).lockInterruptibly();
                                  return null;
                                })))
            .toList();
    List<Long> ids = pair.stream().map(party -> party.thread().getId()).toList();
    try {
      Threads.until(
          () -> {
            long[] found = JVM.findDeadlockedThreads();
            return found != null && LongStream.of(found).boxed().toList().containsAll(ids);
          });
    } finally {
      pair.get(0).thread().interrupt();
    }
    assertThat(pair.get(1).result()).isNull();
  }
}
