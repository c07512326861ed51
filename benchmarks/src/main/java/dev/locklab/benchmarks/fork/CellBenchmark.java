package dev.locklab.benchmarks.fork;

import java.util.concurrent.TimeoutException;
import org.openjdk.jmh.infra.ThreadParams;
import org.openjdk.jmh.results.BenchmarkTaskResult;
import org.openjdk.jmh.results.ResultRole;
import org.openjdk.jmh.results.ThroughputResult;
import org.openjdk.jmh.runner.InfraControl;

/**
 * The JMH benchmark for every cell. Each iteration is one {@link Round}.
 *
 * <p>It stands in the place of the class that JMH would generate from a {@code @Benchmark} method,
 * and {@code META-INF/BenchmarkList} names it. Generated code counts calls of the method as the
 * operations. This class reports what the round's threads did in their shared window instead, so
 * JMH's score and the figures per operation of all its profilers are true.
 */
public final class CellBenchmark {
  /** Runs the round that {@link Turns} has prepared. JMH derives this name from the mode. */
  @SuppressWarnings({"MemberName", "unused"})
  public BenchmarkTaskResult turn_Throughput(InfraControl control, ThreadParams thread)
      throws InterruptedException, TimeoutException {
    Entrant entrant = Turns.entrant();
    Sample sample;
    try {
      sample = entrant.play();
    } catch (TimeoutException | RuntimeException | Error e) {
      Turns.giveUp(e);
      throw e;
    }
    BenchmarkTaskResult result =
        new BenchmarkTaskResult(entrant.operationsInTurn(), sample.operations());
    result.add(
        new ThroughputResult(
            ResultRole.PRIMARY,
            "turn",
            (double) sample.operations(),
            sample.nanos(),
            control.benchmarkParams.getTimeUnit()));
    return result;
  }
}
