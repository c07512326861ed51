package dev.locklab.stress.contract;

import static dev.locklab.stress.contract.Steps.expect;
import static dev.locklab.stress.contract.Steps.expectInterrupted;
import static dev.locklab.stress.contract.Steps.expectThrows;
import static dev.locklab.stress.contract.Steps.holding;
import static dev.locklab.stress.contract.Steps.isFree;
import static dev.locklab.stress.contract.Steps.under;
import static java.util.concurrent.TimeUnit.DAYS;
import static java.util.concurrent.TimeUnit.MILLISECONDS;

import java.util.ArrayList;
import java.util.Date;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import java.util.stream.Stream;

/**
 * Waiting on a condition. A foreign condition may wake spuriously, so waits loop on their state.
 */
@SuppressWarnings({"WaitNotInLoop", "JavaUtilDate"})
final class ConditionChecks {
  private static final long LONG_MILLIS = DAYS.toMillis(1);

  /** One of the ways to wait. Returns false if its time ran out. */
  private interface Wait {
    boolean await(long millis) throws InterruptedException;
  }

  private final Lock lock;
  private final Condition condition;
  private final List<Wait> timed;
  private final List<Wait> interruptible;
  private final List<Wait> all;
  private int arrived; // These two are under the lock.
  private int permits;

  ConditionChecks(Lock lock) {
    this.lock = lock;
    this.condition = lock.newCondition();
    timed =
        List.of(
            millis -> condition.await(millis, MILLISECONDS),
            millis -> condition.awaitNanos(MILLISECONDS.toNanos(millis)) > 0,
            millis ->
                condition.awaitUntil(
                    new Date(millis < 0 ? millis : System.currentTimeMillis() + millis + 1)));
    interruptible =
        plus(
            timed,
            millis -> {
              condition.await();
              return true;
            });
    all =
        plus(
            interruptible,
            millis -> {
              condition.awaitUninterruptibly();
              return true;
            });
  }

  private static List<Wait> plus(List<Wait> waits, Wait another) {
    return Stream.concat(waits.stream(), Stream.of(another)).toList();
  }

  /** Runs {@code body} under the lock in a new thread, and returns once that has let go to wait. */
  private <T> Party<T> waiter(Callable<T> body) throws Exception {
    int before = holding(lock, () -> arrived);
    Party<T> party =
        Party.call(
            () ->
                holding(
                    lock,
                    () -> {
                      arrived++;
                      return body.call();
                    }));
    Party.until("a thread to wait", () -> holding(lock, () -> arrived > before));
    return party;
  }

  private boolean takePermit(Wait wait) throws InterruptedException {
    while (permits == 0) {
      expect(wait.await(LONG_MILLIS), "a signalled wait reported a timeout");
    }
    permits--;
    return true;
  }

  private void givePermit() throws Exception {
    under(
        lock,
        () -> {
          permits++;
          condition.signal();
        });
  }

  void signalWakesEachKindOfWait() throws Exception {
    for (Wait wait : all) {
      Party<Boolean> party = waiter(() -> takePermit(wait));
      givePermit();
      party.result();
    }
  }

  void signalAllWakesEveryWaiter() throws Exception {
    List<Party<Boolean>> parties = new ArrayList<>();
    for (Wait wait : all) {
      parties.add(waiter(() -> takePermit(wait)));
    }
    under(
        lock,
        () -> {
          permits = parties.size();
          condition.signalAll();
        });
    for (Party<Boolean> party : parties) {
      party.result();
    }
  }

  void timedWaitsEndInTime() throws Exception {
    for (Wait wait : timed) {
      under(
          lock,
          () -> {
            condition.signal(); // With nobody waiting, it must not be remembered.
            long start = System.nanoTime();
            int early = 0;
            while (wait.await(10)) {
              expect(++early < 10, "a timed wait never reports its timeout");
            }
            expect(
                System.nanoTime() - start >= MILLISECONDS.toNanos(10),
                "a timed wait gave up early");
            expect(
                !wait.await(Long.MIN_VALUE),
                "a wait with a time in the past did not report a timeout");
          });
    }
  }

  void anInterruptEndsAWaitWithTheLockHeld() throws Exception {
    for (Wait wait : interruptible) {
      under(
          lock,
          () -> {
            Thread.currentThread().interrupt();
            expectInterrupted("a wait with the flag set", () -> wait.await(LONG_MILLIS));
          });
      Party<Boolean> party =
          waiter(
              () -> {
                expectInterrupted("an interrupted wait", () -> takePermit(wait));
                return true;
              });
      holding(
              lock,
              () -> {
                party.interrupt();
                Thread.sleep(2);
                return party.blocked(); // It may throw only once it has the lock again.
              })
          .result();
    }
  }

  void anUninterruptibleWaitKeepsTheFlag() throws Exception {
    Party<Boolean> party =
        waiter(() -> takePermit(all.get(all.size() - 1)) && Thread.interrupted());
    party.interrupt();
    Thread.sleep(5);
    party.blocked();
    givePermit();
    expect(party.result(), "awaitUninterruptibly lost the interrupt flag");
  }

  /**
   * The first waiter gives up while the lock is held, so it is still listed when the signal comes.
   */
  void noSignalIsLostToATimeoutOrAnInterrupt() throws Exception {
    for (boolean byInterrupt : List.of(false, true)) {
      for (int delayMillis : List.of(0, 30)) {
        Party<Boolean> first =
            waiter(
                () -> {
                  try {
                    return condition.await(byInterrupt ? LONG_MILLIS : 15, MILLISECONDS);
                  } catch (InterruptedException e) {
                    return false;
                  }
                });
        Party<Boolean> second = waiter(() -> takePermit(timed.get(0)));
        under(
            lock,
            () -> {
              if (byInterrupt) {
                first.interrupt();
              }
              Thread.sleep(delayMillis);
              permits++;
              condition.signal();
            });
        if (first.result()) { // It got the signal after all, and so passes it on.
          under(lock, condition::signal);
        }
        second.result();
      }
    }
  }

  void aWaitGivesUpAndRestoresEveryHold() throws Exception {
    for (Wait wait : all) {
      Party<Boolean> party =
          waiter(() -> holding(lock, () -> holding(lock, () -> takePermit(wait))) && !isFree(lock));
      givePermit();
      expect(party.result(), "a wait restored too few holds");
      expect(isFree(lock), "a wait restored too many holds");
    }
  }

  void onlyTheOwnerWaitsAndSignals() throws Exception {
    Party<Boolean> waiting = waiter(() -> takePermit(timed.get(0)));
    Party.Action stranger =
        () -> {
          for (Wait wait : all) {
            expectThrows(
                IllegalMonitorStateException.class, "a stranger's wait", () -> wait.await(1));
          }
          expectThrows(
              IllegalMonitorStateException.class, "a stranger's signal", condition::signal);
          expectThrows(
              IllegalMonitorStateException.class, "a stranger's signalAll", condition::signalAll);
        };
    Party.run(stranger).result();
    under(lock, () -> Party.run(stranger).result());
    givePermit();
    waiting.result();
  }
}
