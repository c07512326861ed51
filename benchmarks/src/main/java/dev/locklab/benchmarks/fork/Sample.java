package dev.locklab.benchmarks.fork;

import java.io.Serializable;
import java.util.stream.DoubleStream;

/** The operations that all threads completed in one shared window, and what they cost. */
public record Sample(long operations, long nanos, double fairness, long cpuNanos, long bytes)
    implements Serializable {
  /** Returns the throughput. */
  public double opsPerSecond() {
    return operations * 1e9 / nanos;
  }

  /** Returns Jain's index: 1 for equal shares, 1/n if one of n threads gets everything. */
  static double jain(double[] shares) {
    double sum = DoubleStream.of(shares).sum();
    double squares = DoubleStream.of(shares).map(share -> share * share).sum();
    return squares == 0 ? 0 : sum * sum / (shares.length * squares);
  }
}
