package dev.locklab.benchmarks.fork;

import java.io.IOException;

/** Notices a workload whose own threads go on working while other forks have their turns. */
final class Idleness {
  private static final double BUSY_ABOVE = 0.1;
  private static final long LEAST_NANOS = 100_000_000;

  private long waitedNanos;
  private long busyNanos;

  /** A wait for the next turn. */
  interface Wait {
    void run() throws IOException;
  }

  void watch(Wait wait) throws IOException {
    long start = System.nanoTime();
    Usage before = Usage.now();
    wait.run();
    busyNanos += Usage.now().cpuNanosSince(before);
    waitedNanos += System.nanoTime() - start;
  }

  boolean wasBroken() {
    return waitedNanos > LEAST_NANOS && busyNanos > BUSY_ABOVE * waitedNanos;
  }
}
