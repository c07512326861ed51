package dev.locklab.stress.contract;

import static dev.locklab.stress.contract.Steps.expect;
import static dev.locklab.stress.contract.Steps.expectInterrupted;
import static dev.locklab.stress.contract.Steps.expectThrows;
import static dev.locklab.stress.contract.Steps.holding;
import static dev.locklab.stress.contract.Steps.isFree;
import static dev.locklab.stress.contract.Steps.under;
import static dev.locklab.stress.contract.Steps.unlockIf;
import static dev.locklab.stress.contract.Steps.visitor;
import static java.util.concurrent.TimeUnit.DAYS;
import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.locks.Lock;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Taking and releasing a lock. */
final class AcquisitionChecks {
  private static final int IN_LINE = 4;

  private AcquisitionChecks() {}

  static void lockWaitsForUnlockEvenIfWokenSpuriously(Lock lock) throws Exception {
    holding(
            lock,
            () -> {
              Party<Boolean> waiter = visitor(lock).blocked();
              waiter.wakeSpuriously();
              Thread.sleep(5);
              return waiter.blocked();
            })
        .result();
  }

  static void tryLockSucceedsOnlyIfFree(Lock lock) throws Exception {
    expect(lock.tryLock(), "tryLock failed on a free lock");
    expect(!isFree(lock), "tryLock succeeded on a held lock");
    lock.unlock();
    expect(isFree(lock), "tryLock failed after unlock");
  }

  static void timedTryLockWaitsItsTime(Lock lock) throws Exception {
    under(
        lock,
        () ->
            Party.run(
                    () -> {
                      long start = System.nanoTime();
                      expect(
                          !lock.tryLock(20, MILLISECONDS),
                          "timed tryLock succeeded on a held lock");
                      expect(
                          System.nanoTime() - start >= MILLISECONDS.toNanos(20),
                          "timed tryLock gave up early");
                    })
                .result());
    visitor(lock).result();
  }

  static void extremeTimeoutsDoNotOverflow(Lock lock) throws Exception {
    expect(
        unlockIf(lock, lock.tryLock(Long.MIN_VALUE, NANOSECONDS)),
        "tryLock(MIN_VALUE) failed on a free lock");
    for (long nanos : List.of(Long.MAX_VALUE, Long.MAX_VALUE - 1)) {
      Party<Boolean> patient =
          holding(
              lock,
              () -> {
                expect(
                    !Party.call(() -> lock.tryLock(Long.MIN_VALUE, NANOSECONDS)).result(),
                    "tryLock(MIN_VALUE) took a held lock");
                return Party.call(
                        () ->
                            unlockIf(
                                lock,
                                lock.tryLock(nanos, nanos == Long.MAX_VALUE ? DAYS : NANOSECONDS)))
                    .blocked();
              });
      expect(patient.result(), "tryLock with a huge timeout gave up");
    }
  }

  static void aTimeoutStrandsNobodyBehind(Lock lock) throws Exception {
    holding(
            lock,
            () -> {
              Party<Boolean> impatient = Party.call(() -> lock.tryLock(60, MILLISECONDS));
              Thread.sleep(10);
              Party<Boolean> behind = visitor(lock).blocked();
              expect(!impatient.result(), "timed tryLock succeeded on a held lock");
              return behind;
            })
        .result();
  }

  static void lockIgnoresAnInterruptAndKeepsTheFlag(Lock lock) throws Exception {
    Party<Boolean> waiter =
        holding(
            lock,
            () -> {
              Party<Boolean> started =
                  Party.call(() -> holding(lock, Thread::interrupted)).blocked();
              started.interrupt();
              Thread.sleep(5);
              return started.blocked();
            });
    expect(waiter.result(), "lock() lost the interrupt flag");
  }

  /** A pending interrupt counts even if the lock is free, and a later one strands nobody behind. */
  static void anInterruptEnds(Lock lock, Party.Action wait) throws Exception {
    Thread.currentThread().interrupt();
    expectInterrupted("a call with the flag set", wait);
    holding(
            lock,
            () -> {
              Party<Boolean> first =
                  Party.run(() -> expectInterrupted("an interrupted wait", wait)).blocked();
              Party<Boolean> behind = visitor(lock).blocked();
              first.interrupt();
              first.result();
              return behind;
            })
        .result();
  }

  static void aStrangersUnlockThrowsAndChangesNothing(Lock lock) throws Exception {
    expectThrows(IllegalMonitorStateException.class, "unlock of a free lock", lock::unlock);
    holding(
            lock,
            () -> {
              Party.run(
                      () ->
                          expectThrows(
                              IllegalMonitorStateException.class,
                              "a stranger's unlock",
                              lock::unlock))
                  .result();
              return visitor(lock).blocked();
            })
        .result();
    expectThrows(IllegalMonitorStateException.class, "a second unlock", lock::unlock);
  }

  @SuppressWarnings("LockNotBeforeTry")
  static void onlyTheLastUnlockFrees(Lock lock) throws Exception {
    lock.lock();
    expect(lock.tryLock(), "the owner's tryLock failed");
    lock.lock();
    for (int holds = 3; holds > 0; holds--) {
      expect(!isFree(lock), "the lock is free with " + holds + " holds left");
      lock.unlock();
    }
    expect(isFree(lock), "the lock is held after the last unlock");
  }

  @SuppressWarnings("LockNotBeforeTry")
  static void theOwnerReentersThroughEveryMethod(Lock lock) throws Exception {
    under(
        lock,
        () -> {
          expect(unlockIf(lock, lock.tryLock(1, SECONDS)), "the owner's timed tryLock failed");
          lock.lockInterruptibly();
          lock.unlock();
          expect(!isFree(lock), "an inner unlock freed the lock");
        });
  }

  static void locksAreReleasedInAnyOrder(Supplier<Lock> locks) throws Exception {
    List<Lock> held = new ArrayList<>(Stream.generate(locks).limit(8).toList());
    held.forEach(Lock::lock);
    Collections.shuffle(held, new Random(1));
    for (Lock lock : held) {
      lock.unlock();
      visitor(lock).result();
    }
  }

  static void waitersAreServedInArrivalOrder(Lock lock) throws Exception {
    List<Integer> order = new ArrayList<>();
    List<Party<Boolean>> line = new ArrayList<>();
    under(
        lock,
        () -> {
          for (int i = 0; i < IN_LINE; i++) {
            int place = i;
            line.add(Party.call(() -> holding(lock, () -> order.add(place))).blocked());
          }
        });
    under(lock, () -> order.add(IN_LINE)); // The last holder must go to the back, too.
    for (Party<Boolean> party : line) {
      party.result();
    }
    expect(
        order.equals(IntStream.rangeClosed(0, IN_LINE).boxed().toList()),
        "served in the order " + order);
  }
}
