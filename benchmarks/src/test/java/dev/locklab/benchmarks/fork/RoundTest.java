package dev.locklab.benchmarks.fork;

import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.locklab.benchmarks.load.Work;
import dev.locklab.benchmarks.plan.Key;
import dev.locklab.benchmarks.plan.Plan;
import dev.locklab.benchmarks.plan.Settings;
import dev.locklab.benchmarks.results.Scenario;
import dev.locklab.benchmarks.results.Setting;
import dev.locklab.benchmarks.results.Workload;
import dev.locklab.structures.catalog.Structure;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class RoundTest {
  private static final Work WORK = new Work(2);

  /** A window in which something gets done even if a busy host pauses the machine. */
  private static final int STALL_PROOF_MILLIS = 1_000;

  /** Lets everybody in. */
  public static final class NoLock extends ReentrantLock {
    @Override
    public void lock() {}

    @Override
    public void unlock() {}
  }

  static List<Setting> everyLoad() throws IOException {
    Settings flags =
        new Settings()
            .set(Key.LOCKS, List.of("adaptive,peers"), "")
            .set(
                Key.STRUCTURES,
                Stream.concat(
                        Structure.ids().stream(),
                        Stream.of("bare", "primitive", "bounded-queue:capacity=1"))
                    .toList(),
                "")
            .set(Key.WORKLOAD, Stream.of(Workload.values()).map(Workload::toString).toList(), "")
            .set(Key.READS, List.of("50"), "")
            .set(Key.THREADS, List.of("3"), "");
    return Plan.of(null, flags).cells();
  }

  private static Setting setting(
      String structure, String lock, int threads, Workload workload, int insideNanos) {
    return new Setting(
        structure,
        lock,
        threads,
        new Scenario(workload, insideNanos, 0, 0, 100, 0, false, false, 0));
  }

  @ParameterizedTest
  @MethodSource("everyLoad")
  void everyLoadRunsAndPassesItsOwnCheck(Setting setting) throws Exception {
    Sample sample = new Round(setting, WORK, setting.hashCode() % 2 == 0).run(20);
    if (setting.scenario().operations() > 0) {
      assertThat(sample.operations()).isEqualTo(3L * setting.scenario().operations());
    }
    assertThat(sample.fairness()).isBetween(0.0, 1.000001);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3, 101})
  void producersAndConsumersEndInAnyNumber(int threads) throws Exception {
    assertThat(
            new Round(setting("queue", "jdk", threads, Workload.PRODUCER_CONSUMER, 0), WORK, false)
                .run(STALL_PROOF_MILLIS)
                .operations())
        .isPositive();
  }

  /** The lock lets one operation through per millisecond, whatever the machine and the threads. */
  @Test
  void throughputIsCountedOverOneSharedWindow() throws Exception {
    Sample sample =
        new Round(setting("bare", Sleepy.class.getName(), 64, Workload.MIXED, 0), WORK, false)
            .run(STALL_PROOF_MILLIS);
    assertThat(sample.operations()).isBetween(1L, NANOSECONDS.toMillis(sample.nanos()) + 64);
  }

  public static final class Sleepy extends ReentrantLock {
    @Override
    public void unlock() {
      for (long start = System.nanoTime(); System.nanoTime() - start < 1_000_000; ) {
        LockSupport.parkNanos(200_000);
      }
      super.unlock();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"bare", "counter", "queue"})
  void aStructureThatLosesUpdatesFailsItsCheck(String structure) {
    assumeTrue(Runtime.getRuntime().availableProcessors() > 1);
    assertThatThrownBy(
            () -> {
              while (true) { // Ends with the first lost update, or at the test's deadline.
                new Round(
                        setting(structure, NoLock.class.getName(), 2, Workload.MIXED, 0),
                        WORK,
                        false)
                    .run(20);
              }
            })
        .isInstanceOfAny(IllegalStateException.class, TimeoutException.class);
  }

  @Test
  void jainsIndexSpansOneOverNToOne() {
    assertThat(Sample.jain(new double[] {5, 5, 5, 5})).isEqualTo(1);
    assertThat(Sample.jain(new double[] {9, 0, 0, 0})).isEqualTo(0.25);
  }
}
