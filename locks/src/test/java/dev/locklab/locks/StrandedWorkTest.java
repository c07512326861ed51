package dev.locklab.locks;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import dev.locklab.locks.waiting.Wait;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.Lock;
import java.util.function.Supplier;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Races {@code unlock(); if (pending)} against {@code pending = true; tryLock()}. */
class StrandedWorkTest {
  private static final int RACES_PER_BATCH = 256;
  private static final int INTS_PER_PAGE = 1024;

  private static final class Race {
    final Lock lock;

    @SuppressWarnings("unused") // Keeps the flag off the lock's cache line.
    final int[] padding = new int[32];

    final AtomicInteger pending = new AtomicInteger();
    boolean seenByHolder;
    boolean takenByCaller;

    Race(Lock lock) {
      this.lock = lock;
    }
  }

  private final AtomicInteger arrivals = new AtomicInteger();
  private final int[] data = new int[8 * INTS_PER_PAGE];
  private volatile Race[] batch;

  @ParameterizedTest
  @CsvSource({
    "adaptive, new, false",
    "adaptive, new, true",
    "adaptive, used, false",
    "adaptive:fence=true, new, false",
    "adaptive:stats=true, new, false",
    "ttas, new, false",
    "ticket, new, false",
    "clh, new, false"
  })
  void oneOfTheTwoDoesTheWork(String spec, String age, boolean timed) throws Exception {
    Supplier<Lock> factory = Locks.factory(spec);
    Lock used = factory.get();
    long end = System.nanoTime() + MILLISECONDS.toNanos(Long.getLong("soak.millis", 100));
    var caller = Threads.start(() -> call(timed));
    int meetings = 0;
    do {
      Race[] races = new Race[RACES_PER_BATCH];
      for (int i = 0; i < races.length; i++) {
        races[i] = new Race(age.equals("new") ? factory.get() : used);
      }
      batch = races;
      meet(++meetings);
      for (int i = 0; i < races.length; i++) {
        hold(races[i], ++meetings, i % 16);
        meet(++meetings);
      }
      assertThat(races).allMatch(race -> race.seenByHolder || race.takenByCaller);
    } while (System.nanoTime() < end);
    batch = null;
    meet(++meetings);
    caller.result();
  }

  private void hold(Race race, int meeting, int delay) {
    race.lock.lock();
    try {
      meet(meeting);
      spin(delay + race.pending.get());
      writeData();
    } finally {
      race.lock.unlock();
    }
    race.seenByHolder = race.pending.get() == 1;
  }

  /** Writes lines that the other thread wrote last, which holds up the release behind them. */
  private void writeData() {
    for (int i = 0; i < data.length; i += INTS_PER_PAGE) {
      data[i] = i;
    }
  }

  private static void spin(int times) {
    for (int i = 0; i < times; i++) {
      Thread.onSpinWait();
    }
  }

  private Object call(boolean timed) throws InterruptedException {
    int meetings = 0;
    int delay = 0;
    for (meet(++meetings); batch != null; meet(++meetings)) {
      for (Race race : batch) {
        writeData();
        meet(++meetings);
        spin(delay++ / 16 % 16);
        race.pending.set(1);
        race.takenByCaller = timed ? race.lock.tryLock(0, SECONDS) : race.lock.tryLock();
        if (race.takenByCaller) {
          race.lock.unlock();
        }
        meet(++meetings);
      }
    }
    return null;
  }

  private void meet(int meeting) {
    arrivals.incrementAndGet();
    long start = System.nanoTime();
    for (long round = 0; arrivals.get() < 2 * meeting; round++) {
      if (round > 200) {
        Wait.YIELD.pause(round);
        assertThat(System.nanoTime() - start).isLessThan(SECONDS.toNanos(20));
      } else {
        Thread.onSpinWait();
      }
    }
  }
}
