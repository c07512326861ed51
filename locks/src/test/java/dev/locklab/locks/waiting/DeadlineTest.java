package dev.locklab.locks.waiting;

import static java.util.concurrent.TimeUnit.HOURS;
import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.locklab.locks.AbstractLock;
import java.util.concurrent.locks.Lock;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Each pause here would last far longer than the test's timeout, were it not cut short. */
@Timeout(value = 20, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class DeadlineTest {
  private static final int CROWD = 4_000_000; // Naps of 100 s.

  /** A lock that is never free, with a timed wait of its own. */
  private static Lock waitingBy(Runnable pause) {
    return new AbstractLock() {
      @Override
      protected boolean tryAcquire() {
        return false;
      }

      @Override
      protected boolean acquireWithin(long nanos) {
        pause.run();
        return false;
      }

      @Override
      protected void release() {}
    };
  }

  private static void napInACrowd() {
    Wait.NAPPING.addAndGet(CROWD);
    try {
      Wait.PARK.pause(1000);
    } finally {
      Wait.NAPPING.addAndGet(-CROWD);
    }
  }

  @Test
  void aNapEndsWithTheCallersTime() throws Exception {
    assertThat(waitingBy(DeadlineTest::napInACrowd).tryLock(10, MILLISECONDS)).isFalse();
  }

  @Test
  void aBackoffEndsWithTheCallersTime() throws Exception {
    Lock lock = waitingBy(() -> Wait.stayAway(HOURS.toNanos(1)));
    assertThat(lock.tryLock(10, MILLISECONDS)).isFalse();
  }

  @Test
  void anInterruptEndsABackoffAndANap() {
    Lock lock =
        waitingBy(
            () -> {
              Thread.currentThread().interrupt();
              Wait.stayAway(HOURS.toNanos(1));
              napInACrowd();
            });
    assertThatThrownBy(lock::lockInterruptibly).isInstanceOf(InterruptedException.class);
  }

  @Test
  void aDeadlineEndsWithItsCallAndGivesWayToTheOuterOne() {
    Deadline outer = Deadline.begin(HOURS.toNanos(1));
    Deadline.begin(1).end();
    assertThat(Deadline.limit(Long.MAX_VALUE, false)).isBetween(1L, HOURS.toNanos(1));
    outer.end();
    assertThat(Deadline.limit(Long.MAX_VALUE, true)).isEqualTo(Long.MAX_VALUE);
  }
}
