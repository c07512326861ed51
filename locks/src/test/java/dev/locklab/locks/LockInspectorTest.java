package dev.locklab.locks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class LockInspectorTest {
  /** Neither an AbstractLock nor a ReentrantLock. */
  public static final class Foreign extends ReentrantReadWriteLock.WriteLock {
    public Foreign() {
      super(new ReentrantReadWriteLock());
    }
  }

  /** Waits in its own way, which like any user's lock tells nobody. */
  public static final class Users extends AbstractLock {
    private final transient Semaphore permit = new Semaphore(1);

    @Override
    protected boolean tryAcquire() {
      return permit.tryAcquire();
    }

    @Override
    protected void acquire() {
      permit.acquireUninterruptibly();
    }

    @Override
    protected void release() {
      permit.release();
    }

    @Override
    boolean listsItsWaiters() {
      return false; // As outside this package.
    }
  }

  static Stream<String> specs() {
    return Stream.concat(
        Specs.all().stream(),
        Stream.of(
            "jdk:stats=true",
            "jdk-fair:stats=true",
            "tas:stats=true",
            "mcs:stats=true:wait=park",
            Users.class.getName(),
            Foreign.class.getName() + ":fence=true"));
  }

  @ParameterizedTest
  @MethodSource("specs")
  void seesTheHolderAndThoseWhoWaitForTheLock(String spec) throws Exception {
    Lock lock = Locks.create(spec);
    LockInspector view = LockInspector.of(lock);
    assertThat(view.isFair()).isEqualTo(spec.matches("(ticket|mcs|clh|park-queue|jdk-fair).*"));
    assertThat(List.of(lock.tryLock(), lock.tryLock())).containsOnly(true);
    assertThat(holdOf(view)).containsExactly(true, true, 2);
    assertThat(Threads.start(() -> holdOf(view)).result()).containsExactly(true, false, 0);
    assertThat(view.hasQueuedThreads()).isFalse();

    var plain = Threads.passThrough(lock);
    var impatient =
        Threads.start(
            () -> {
              lock.lockInterruptibly();
              return null;
            });
    Threads.until(() -> view.getQueueLength() == 2);
    assertThat(view.hasQueuedThreads() && view.hasQueuedThread(plain.thread())).isTrue();
    assertThat(view.hasQueuedThread(Thread.currentThread())).isFalse();
    impatient.thread().interrupt();
    assertThatThrownBy(impatient::result).hasCauseInstanceOf(InterruptedException.class);
    assertThat(view.getQueueLength()).isEqualTo(1);
    if (lock instanceof ReentrantLock) {
      assertThatThrownBy(view::getOwner).isInstanceOf(UnsupportedOperationException.class);
    } else {
      assertThat(view.getOwner()).isSameAs(Thread.currentThread());
      assertThat(view.getQueuedThreads()).containsExactly(plain.thread());
    }

    lock.unlock();
    lock.unlock();
    plain.result();
    assertThat(holdOf(view)).containsExactly(false, false, 0);
    assertThat(view.getQueueLength()).isZero();
  }

  private static List<Object> holdOf(LockInspector view) {
    return List.of(view.isLocked(), view.isHeldByCurrentThread(), view.getHoldCount());
  }

  @ParameterizedTest
  @MethodSource("specs")
  void aSignalTurnsAWaiterIntoAQueuedThread(String spec) throws Exception {
    Lock lock = Locks.create(spec);
    LockInspector view = LockInspector.of(lock);
    Condition condition = lock.newCondition();
    assertThatThrownBy(() -> view.hasWaiters(condition))
        .isInstanceOf(IllegalMonitorStateException.class);
    assertThatThrownBy(() -> view.getWaitQueueLength(Locks.create(spec).newCondition()))
        .isInstanceOf(IllegalArgumentException.class);
    var waiters = Threads.awaitingInOrder(lock, condition, 2, i -> {});
    Threads.holding(
        lock,
        () -> {
          assertThat(view.hasWaiters(condition)).isTrue();
          assertThat(view.getWaitQueueLength(condition)).isEqualTo(2);
          condition.signal();
          assertThat(view.hasQueuedThread(waiters.get(0).thread())).isTrue();
          if (lock instanceof AbstractLock) {
            assertThat(view.getWaitingThreads(condition)).containsExactly(waiters.get(1).thread());
          }
          condition.signal();
          assertThat(view.hasWaiters(condition)).isFalse();
          return assertThat(view.getQueueLength()).isEqualTo(2);
        });
    for (var waiter : waiters) {
      waiter.result();
    }
    assertThat(view.hasQueuedThreads()).isFalse();
  }

  @Test
  void seesAThreadThatArrivesWhileAWrappedJdkLockChangesHands() throws Exception {
    WrappedLock lock = (WrappedLock) Locks.create("jdk-fair:stats=true");
    var waiter =
        Threads.holding(
            lock.inner(), // Taken, while the wrapper has no owner yet.
            () -> {
              var started = Threads.passThrough(lock).asleep();
              assertThat(LockInspector.of(lock).getQueuedThreads())
                  .containsExactly(started.thread());
              return started;
            });
    waiter.result();
  }

  @Test
  void saysHowToInspectAnotherClassOfLock() {
    assertThatThrownBy(() -> LockInspector.of(new Foreign()))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContainingAll("Foreign", "fence=true");
  }
}
