package dev.locklab.benchmarks.run;

import dev.locklab.benchmarks.fork.Measurement;
import dev.locklab.benchmarks.fork.Sample;
import dev.locklab.benchmarks.load.Peer;
import dev.locklab.benchmarks.results.Cell;
import dev.locklab.benchmarks.results.Figures;
import dev.locklab.benchmarks.results.Setting;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.zip.DataFormatException;
import org.HdrHistogram.Histogram;
import org.openjdk.jmh.util.ListStatistics;

/** Turns the measurements of a cell's forks into the cell. */
final class Summary {
  private static final double CONFIDENCE = 0.95;

  private Summary() {}

  static Cell of(Setting setting, List<Measurement> forks) {
    for (Measurement fork : forks) {
      if (fork.status() != Cell.Status.OK) {
        return new Cell(setting, fork.status(), null, fork.problem());
      }
    }
    List<Sample> samples = forks.stream().flatMap(fork -> fork.samples().stream()).toList();
    Sample total = Sample.sum(samples);
    double operations = (double) total.operations();
    if (operations == 0) {
      return new Cell(setting, Cell.Status.STALLED, null, "no operation ended within a window");
    }
    ListStatistics throughput = new ListStatistics(ratesOf(samples).toArray());
    // Samples of one JVM share its compiled code, so with enough forks their means are the
    // evidence.
    ListStatistics evidence =
        forks.size() < Figures.ENOUGH_FORKS
            ? throughput
            : new ListStatistics(
                forks.stream()
                    .mapToDouble(fork -> ratesOf(fork.samples()).average().orElseThrow())
                    .toArray());
    Histogram latency = new Histogram(2);
    forks.forEach(fork -> latency.add(decode(fork.latencies())));
    double quota = (double) setting.threads() * setting.scenario().operations();
    Figures figures =
        new Figures(
            throughput.getMean(),
            evidence.getMeanErrorAt(CONFIDENCE),
            ratesOf(samples).boxed().toList(),
            forks.size(),
            total.fairness(),
            total.cpuNanos() / operations,
            (double) total.cpuNanos() / total.nanos(),
            total.bytes() / operations,
            latency.getValueAtPercentile(50),
            latency.getValueAtPercentile(99),
            latency.getValueAtPercentile(99.9),
            latency.getMaxValue(),
            quota == 0 ? null : Double.valueOf(quota / throughput.getMean()),
            forks.stream()
                .map(Measurement::lag)
                .filter(Objects::nonNull)
                .max(Long::compare)
                .orElse(null));
    return new Cell(
        setting,
        Cell.Status.OK,
        figures,
        Peer.named(setting.lock()).map(Peer::difference).orElse(""));
  }

  private static DoubleStream ratesOf(List<Sample> samples) {
    return samples.stream().mapToDouble(Sample::opsPerSecond);
  }

  private static Histogram decode(byte[] compressed) {
    try {
      return Histogram.decodeFromCompressedByteBuffer(ByteBuffer.wrap(compressed), 0);
    } catch (DataFormatException e) {
      throw new IllegalStateException("a fork sent a broken histogram", e);
    }
  }
}
