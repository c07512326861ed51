package dev.locklab.benchmarks.host;

import dev.locklab.benchmarks.results.Setting;
import dev.locklab.harness.JvmOptions;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.infra.IterationParams;
import org.openjdk.jmh.runner.IterationType;
import org.openjdk.jmh.runner.WorkloadParams;
import org.openjdk.jmh.runner.options.TimeValue;

/** Describes one cell to JMH. */
final class CellParams {
  private CellParams() {}

  /** Returns a fork's parameters with the cell's own threads, forks, samples and window. */
  static BenchmarkParams of(
      BenchmarkParams fork, Setting cell, int forks, int samples, TimeValue window) {
    WorkloadParams workload = new WorkloadParams();
    workload.put("structure", cell.heading(), 0);
    workload.put("lock", cell.lock(), 0);
    workload.put("threads", Integer.toString(cell.threads()), cell.threads());
    return new BenchmarkParams(
        fork.getBenchmark(),
        fork.generatedBenchmark(),
        fork.shouldSynchIterations(),
        cell.threads(),
        fork.getThreadGroups(),
        fork.getThreadGroupLabels(),
        forks,
        fork.getWarmupForks(),
        fork.getWarmup(),
        new IterationParams(IterationType.MEASUREMENT, samples, window, 1),
        fork.getMode(),
        workload,
        fork.getTimeUnit(),
        fork.getOpsPerInvocation(),
        fork.getJvm(),
        JvmOptions.withoutSecrets(fork.getJvmArgs()),
        fork.getJdkVersion(),
        fork.getVmName(),
        fork.getVmVersion(),
        fork.getJmhVersion(),
        fork.getTimeout());
  }
}
