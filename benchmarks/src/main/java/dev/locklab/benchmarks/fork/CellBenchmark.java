package dev.locklab.benchmarks.fork;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import dev.locklab.benchmarks.results.Cell;
import dev.locklab.benchmarks.results.Setting;
import dev.locklab.harness.ChildJvm;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;
import org.HdrHistogram.Histogram;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.infra.IterationParams;
import org.openjdk.jmh.runner.IterationType;

/** The JMH benchmark for every cell. Each iteration is one {@link Round}. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.SingleShotTime)
public class CellBenchmark {
  /** How long a round can be followed by a wait for the JIT compilers. */
  public static final long COMPILING_MILLIS = Compilers.LONGEST_CATCH_UP_MILLIS;

  private static final int MOST_ROUNDS_PER_WARM_UP = 4;
  private static final int WARM_UP_MILLIS = 60;

  private static final Path HERE = Path.of("");

  private final List<Sample> samples = new ArrayList<>();
  private final Compilers compilers = Compilers.ofThisJvm();
  private boolean handedIn;
  private Assignment assignment;

  /**
   * Puts each round's count into JMH's own output, for reading a profiler's totals per operation.
   */
  @State(Scope.Thread)
  @AuxCounters(AuxCounters.Type.EVENTS)
  public static class Counts {
    /** The operations in the iteration's windows. */
    public long operations;
  }

  /** Returns how many rounds a fork can need, with the timed ones at its start and its end. */
  public static int mostRounds(int warmUps, int samples) {
    return warmUps * MOST_ROUNDS_PER_WARM_UP + samples + Compilers.MOST_SPOILED_SAMPLES + 2;
  }

  /** Reads the assignment, and compiles the timed loop while the compiler still has a core. */
  @Setup
  public void prepare() throws IOException, InterruptedException {
    ChildJvm.dieWithParent();
    assignment = Transfer.take(HERE, Assignment.class).orElseThrow();
    Setting setting = assignment.setting();
    Setting gentle =
        new Setting(
            setting.structure(),
            setting.lock(),
            Math.min(2, setting.threads()),
            setting.scenario());
    run(() -> new Round(gentle, assignment.work(), true), WARM_UP_MILLIS);
  }

  /** Measures throughput, with no clock in the threads' loop. */
  @Benchmark
  public void round(IterationParams iteration, Counts counts)
      throws IOException, InterruptedException {
    if (iteration.getType() == IterationType.MEASUREMENT) {
      samples.add(unspoiledSample(counts));
    } else {
      warmUp();
    }
  }

  private Sample unspoiledSample(Counts counts) throws IOException, InterruptedException {
    counts.operations = 0;
    while (true) {
      long start = System.nanoTime();
      Sample sample = sample(assignment.windowMillis());
      counts.operations += sample.operations();
      if (!compilers.spoiled(System.nanoTime() - start)) {
        return sample;
      }
    }
  }

  private void warmUp() throws IOException, InterruptedException {
    int rounds = 0;
    do {
      sample(WARM_UP_MILLIS);
    } while (compilers.catchUp() && ++rounds < MOST_ROUNDS_PER_WARM_UP);
  }

  private Sample sample(int millis) throws IOException, InterruptedException {
    List<Sample> rounds = new ArrayList<>();
    long start = System.nanoTime();
    do { // A counted round can be far shorter than the window, and is then repeated.
      rounds.add(run(() -> new Round(assignment.setting(), assignment.work(), false), millis));
    } while (System.nanoTime() - start < MILLISECONDS.toNanos(millis));
    return Sample.sum(rounds);
  }

  /** Measures latency in a round of its own, and hands in the results. */
  @TearDown
  public void finish() throws IOException, InterruptedException {
    Round round = new Round(assignment.setting(), assignment.work(), true);
    run(() -> round, assignment.windowMillis());
    Histogram latencies = round.latencies();
    ByteBuffer buffer = ByteBuffer.allocate(latencies.getNeededByteBufferCapacity());
    int length = latencies.encodeIntoCompressedByteBuffer(buffer);
    hand(
        new Measurement(
            Cell.Status.OK, "", samples, Arrays.copyOf(buffer.array(), length), round.lag()));
  }

  private Sample run(Supplier<Round> round, int millis) throws IOException, InterruptedException {
    try {
      return round.get().run(millis);
    } catch (TimeoutException e) {
      hand(Measurement.ended(Cell.Status.STALLED, String.valueOf(e.getMessage())));
      throw new IllegalStateException("stalled", e);
    } catch (RuntimeException e) {
      hand(Measurement.ended(Cell.Status.FAILED, Objects.toString(e.getMessage(), e.toString())));
      throw e;
    }
  }

  private void hand(Measurement measurement) throws IOException {
    if (!handedIn) { // The first problem stands.
      handedIn = true;
      Transfer.write(HERE, measurement);
    }
  }
}
