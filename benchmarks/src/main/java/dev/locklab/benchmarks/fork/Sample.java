package dev.locklab.benchmarks.fork;

import java.io.Serializable;
import java.util.List;
import java.util.stream.DoubleStream;

/** The operations that all threads completed in one shared window, and what they cost. */
public record Sample(long operations, long nanos, double fairness, long cpuNanos, long bytes)
    implements Serializable {
  static Sample of(long operations, long nanos, double[] shares, Usage before, Usage after) {
    return new Sample(
        operations, nanos, jain(shares), after.cpuNanosSince(before), after.bytesSince(before));
  }

  /** Returns the throughput. */
  public double opsPerSecond() {
    return operations * 1e9 / nanos;
  }

  /** Adds samples up, and averages the fairness of those in which something happened. */
  public static Sample sum(List<Sample> parts) {
    return new Sample(
        parts.stream().mapToLong(Sample::operations).sum(),
        parts.stream().mapToLong(Sample::nanos).sum(),
        parts.stream()
            .filter(part -> part.operations > 0)
            .mapToDouble(Sample::fairness)
            .average()
            .orElse(0),
        parts.stream().mapToLong(Sample::cpuNanos).sum(),
        parts.stream().mapToLong(Sample::bytes).sum());
  }

  /** Returns Jain's index: 1 for equal shares, 1/n if one of n threads gets everything. */
  static double jain(double[] shares) {
    double sum = DoubleStream.of(shares).sum();
    double squares = DoubleStream.of(shares).map(share -> share * share).sum();
    return squares == 0 ? 0 : sum * sum / (shares.length * squares);
  }
}
