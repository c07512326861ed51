package dev.locklab.benchmarks.libraries;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import dev.locklab.locks.Locks;
import java.util.Collections;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.LongAdder;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LibrariesTest {
  private static final int THREADS = 4;
  private static final int OPERATIONS = 2_000;

  @ParameterizedTest
  @ValueSource(classes = {Logback.class, GuavaCache.class, CommonsPool.class})
  void runsOnOurLockAndOnTheLibrarysOwn(Class<? extends LibraryWorkload> type) throws Exception {
    run(type, () -> Locks.create("adaptive"));
    run(type, ReentrantLock::new);
  }

  @ParameterizedTest
  @ValueSource(classes = {Logback.class, GuavaCache.class, CommonsPool.class})
  void theLibraryTakesTheLockUnderTest(Class<? extends LibraryWorkload> type) throws Exception {
    LongAdder unlocks = new LongAdder();
    run(
        type,
        () ->
            new ReentrantLock() {
              @Override
              public void unlock() {
                unlocks.increment();
                super.unlock();
              }
            });
    assertThat(unlocks.sum()).isGreaterThan(THREADS * OPERATIONS / 2);
  }

  private static void run(Class<? extends LibraryWorkload> type, Supplier<Lock> locks)
      throws Exception {
    ExecutorService threads = Executors.newFixedThreadPool(THREADS);
    try (LibraryWorkload workload = type.getConstructor(Supplier.class).newInstance(locks)) {
      Runnable share = () -> Collections.nCopies(OPERATIONS, workload).forEach(Runnable::run);
      var shares = Collections.nCopies(THREADS, Executors.callable(share));
      for (var result : threads.invokeAll(shares, 60, SECONDS)) {
        result.get();
      }
    } finally {
      threads.shutdownNow();
    }
  }
}
