package dev.locklab.benchmarks.host;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.locklab.benchmarks.results.Setting;
import dev.locklab.harness.Output;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.infra.IterationParams;
import org.openjdk.jmh.results.BenchmarkResult;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.results.format.ResultFormatFactory;
import org.openjdk.jmh.results.format.ResultFormatType;

/** The run's results as JMH itself writes them: one entry for each cell, with all its forks. */
final class JmhFile {
  private final Path file;
  private final Map<Setting, List<BenchmarkResult>> cells = new LinkedHashMap<>();

  JmhFile(Path file) {
    this.file = file;
  }

  /** Adds a fork's result. A fork without one takes its whole cell out of the file. */
  void add(Setting setting, @Nullable BenchmarkResult fork) {
    if (fork == null) {
      cells.remove(setting);
    } else {
      cells.computeIfAbsent(setting, key -> new ArrayList<>()).add(fork);
    }
  }

  void write() throws IOException {
    List<RunResult> results = new ArrayList<>();
    cells.forEach((setting, forks) -> results.add(new RunResult(params(setting, forks), forks)));
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    ResultFormatFactory.getInstance(ResultFormatType.JSON, new PrintStream(bytes, true, UTF_8))
        .writeOut(results);
    Output.write(file, bytes.toByteArray());
  }

  private static BenchmarkParams params(Setting setting, List<BenchmarkResult> forks) {
    BenchmarkParams first = forks.get(0).getParams();
    IterationParams samples = first.getMeasurement();
    return CellParams.of(first, setting, forks.size(), samples.getCount(), samples.getTime());
  }
}
