package dev.locklab.stress.contract;

import static dev.locklab.stress.contract.Steps.expect;
import static dev.locklab.stress.contract.Steps.spin;
import static dev.locklab.stress.contract.Steps.visitor;
import static java.util.concurrent.TimeUnit.MICROSECONDS;
import static java.util.concurrent.TimeUnit.NANOSECONDS;

import dev.locklab.stress.subject.Capability;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.Phaser;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Random traffic for a fixed time, never a fixed count: a spin lock may collapse and still be
 * right.
 */
@SuppressWarnings(
    "WaitNotInLoop") // These waits are for the traffic; nothing depends on their outcome.
final class Soak {
  private final Lock lock;
  private final Set<Capability> offered;
  private final @Nullable Condition condition;
  private final long end;

  // Plain, so that only the lock makes them right.
  private long count;
  private @Nullable Thread inside;

  Soak(Lock lock, Set<Capability> offered, Duration time) {
    this.lock = lock;
    this.offered = offered;
    this.condition = offered.contains(Capability.CONDITIONS) ? lock.newCondition() : null;
    this.end = System.nanoTime() + time.toNanos();
  }

  /** Four threads per core use every way to acquire and wait, while this one interrupts them. */
  void crowd() throws Exception {
    List<Party<Long>> parties =
        IntStream.range(0, 4 * Runtime.getRuntime().availableProcessors())
            .mapToObj(seed -> Party.call(() -> repeat(seed, () -> {})))
            .toList();
    Random random = new Random(0);
    while (isRunning() && parties.stream().noneMatch(Party::isDone)) {
      parties.get(random.nextInt(parties.size())).interrupt();
      Thread.sleep(1);
    }
    audit(parties);
  }

  /**
   * Two threads meet after every visit, so no later unlock can make up for a lost wake-up. The
   * holds last about as long as a waiter spins, so that unlocks race its step to parking.
   */
  void duel() throws Exception {
    Phaser meeting = new Phaser(2);
    List<Party<Long>> parties =
        IntStream.range(0, 2)
            .mapToObj(
                seed ->
                    Party.call(
                        () -> {
                          try {
                            return repeat(seed, meeting::arriveAndAwaitAdvance);
                          } finally {
                            meeting.arriveAndDeregister();
                          }
                        }))
            .toList();
    while (isRunning() && parties.stream().noneMatch(Party::isDone)) {
      Thread.sleep(20);
    }
    audit(parties);
  }

  private boolean isRunning() {
    return System.nanoTime() - end < 0;
  }

  private void audit(List<Party<Long>> parties) throws Exception {
    long visits = 0;
    for (Party<Long> party : parties) {
      visits += party.result();
    }
    expect(visits > 0, "nobody ever got the lock");
    expect(count == visits, visits + " visits counted only " + count);
    visitor(lock).result();
  }

  private long repeat(int seed, Runnable between) {
    Random random = new Random(seed);
    long visits = 0;
    while (visits == 0 || isRunning()) {
      if (acquire(random)) {
        try {
          visit(random);
          visits++;
        } finally {
          lock.unlock();
        }
      }
      between.run();
    }
    return visits;
  }

  @SuppressWarnings("LockNotBeforeTry")
  private boolean acquire(Random random) {
    int way = random.nextInt(8);
    try {
      if (way == 0 && offered.contains(Capability.TRY_LOCK)) {
        return lock.tryLock();
      } else if (way == 1 && offered.contains(Capability.TIMED)) {
        return lock.tryLock(1L << random.nextInt(21), NANOSECONDS);
      } else if (way == 2 && offered.contains(Capability.INTERRUPTIBLE)) {
        lock.lockInterruptibly();
      } else {
        lock.lock();
      }
      return true;
    } catch (InterruptedException e) {
      return false;
    }
  }

  private void visit(Random random) {
    if (condition != null && random.nextInt(32) == 0) {
      condition.signal();
      try {
        condition.await(random.nextInt(100), MICROSECONDS);
      } catch (InterruptedException e) {
        condition.signalAll();
      }
    }
    expect(inside == null, "two threads held the lock at once");
    inside = Thread.currentThread();
    long before = count;
    spin(random.nextInt(1 << random.nextInt(11)));
    count = before + 1;
    expect(inside == Thread.currentThread(), "two threads held the lock at once");
    inside = null;
  }
}
