package dev.locklab.benchmarks.host;

import dev.locklab.benchmarks.fork.Assignment;
import dev.locklab.benchmarks.results.Setting;
import java.io.IOException;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.infra.IterationParams;
import org.openjdk.jmh.results.BenchmarkResult;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.format.OutputFormat;
import org.openjdk.jmh.runner.format.OutputFormatFactory;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/**
 * JMH's output for a fork, cell by cell. A fork measures several thread counts one after the other,
 * and JMH by itself would average them.
 */
final class ForkLog implements OutputFormat {
  private final OutputFormat text;
  private final List<Assignment> cells;
  private final List<IterationResult> iterations = new ArrayList<>();
  private final Map<Setting, BenchmarkResult> results = new LinkedHashMap<>();

  ForkLog(PrintStream file, List<Assignment> cells) {
    text = OutputFormatFactory.createFormatInstance(file, VerboseMode.NORMAL);
    this.cells = cells;
  }

  /** Returns the results of the cells that got all their samples. */
  synchronized Map<Setting, BenchmarkResult> results() {
    return Map.copyOf(results);
  }

  @Override
  public void startRun() {
    text.println("# LockLab holds JMH's lock for the whole run, and this fork takes turns.");
    text.println(
        "# JMH's one thread runs each iteration on threads of its own, and scores their sum.");
    text.println("# Each cell warms up before its first iteration, until the JIT compilers rest.");
    text.startRun();
  }

  @Override
  public void startBenchmark(BenchmarkParams fork) {
    text.startBenchmark(fork);
  }

  @Override
  public synchronized void iteration(BenchmarkParams fork, IterationParams params, int ofFork) {
    if (iterations.isEmpty()) {
      text.println("# " + cells.get(results.size()).setting());
    }
    text.iteration(fork, params, iterations.size() + 1);
  }

  @Override
  public synchronized void iterationResult(
      BenchmarkParams fork, IterationParams params, int ofFork, IterationResult result) {
    iterations.add(result);
    text.iterationResult(fork, params, iterations.size(), result);
    Assignment cell = cells.get(results.size());
    if (iterations.size() == cell.samples()) {
      TimeValue window = TimeValue.milliseconds(cell.windowMillis());
      BenchmarkParams own = CellParams.of(fork, cell.setting(), 1, cell.samples(), window);
      results.put(cell.setting(), new BenchmarkResult(own, List.copyOf(iterations)));
      iterations.clear();
    }
  }

  /** A profiler's result for the whole fork is a cell's, since a profiled fork has only one. */
  @Override
  public synchronized void endBenchmark(@Nullable BenchmarkResult whole) {
    results.forEach(
        (setting, cell) -> {
          if (whole != null) {
            whole.getBenchmarkResults().values().forEach(cell::addBenchmarkResult);
          }
          text.println("# " + setting);
          text.endBenchmark(cell);
        });
  }

  @Override
  public synchronized void endRun(Collection<RunResult> whole) {
    text.endRun(
        results.values().stream()
            .map(cell -> new RunResult(cell.getParams(), List.of(cell)))
            .toList());
  }

  @Override
  public void print(String words) {
    text.print(words);
  }

  @Override
  public void println(String line) {
    text.println(line);
  }

  @Override
  public void verbosePrintln(String line) {
    text.verbosePrintln(line);
  }

  @Override
  public void write(int oneByte) {
    text.write(oneByte);
  }

  @Override
  public void write(byte[] bytes) throws IOException {
    text.write(bytes);
  }

  @Override
  public void flush() {
    text.flush();
  }

  @Override
  public void close() {
    text.close();
  }
}
