package dev.locklab.benchmarks.run;

import dev.locklab.benchmarks.plan.Plan;
import dev.locklab.harness.Preset;
import java.util.function.LongSupplier;

/**
 * Decides how many passes a table gets. A run has a fixed time, which its tables share by their
 * sizes. What a table saves on decided cells goes into more passes for its open ones, and what it
 * leaves goes to the later tables. The clock knows no result, so it biases no interval.
 */
final class Schedule {
  private static final Allowance QUICK = new Allowance(3, 222, 12);
  private static final Allowance FULL = new Allowance(20, 600, 30);
  private static final int LEAST_PASSES = 3;

  private record Allowance(int secondsPerCell, int leastSeconds, int mostPasses) {}

  private final LongSupplier clock;
  private final int leastPasses;
  private final int mostPasses;
  private final double endNanos;
  private int cellsLeft;
  private long tableStart;
  private double tableEnd;
  private long passStart;

  Schedule(Plan plan, LongSupplier clock) {
    Allowance allowance = plan.preset() == Preset.FULL ? FULL : QUICK;
    this.clock = clock;
    leastPasses = plan.forks().orElse(LEAST_PASSES);
    mostPasses = plan.forks().orElse(allowance.mostPasses);
    cellsLeft = plan.cells().size();
    long seconds = Math.max(allowance.leastSeconds, (long) allowance.secondsPerCell * cellsLeft);
    endNanos = clock.getAsLong() + seconds * 1e9;
  }

  /** Begins a table with that many cells. */
  void begin(int cells) {
    tableStart = clock.getAsLong();
    passStart = tableStart;
    tableEnd = tableStart + Math.max(0, endNanos - tableStart) * cells / cellsLeft;
    cellsLeft -= cells;
  }

  /** Returns whether to begin another pass, which is expected to take as long as the last. */
  boolean allowsPass(int passesDone) {
    long now = clock.getAsLong();
    long expectedEnd = now + (now - passStart);
    passStart = now;
    return passesDone < leastPasses || (passesDone < mostPasses && expectedEnd <= tableEnd);
  }

  /** Returns about how far the table has come, from 0 to 1. */
  double progress(int passesDone) {
    double byTime = (clock.getAsLong() - tableStart) / Math.max(1, tableEnd - tableStart);
    return Math.min(
        1,
        Math.max(
            (double) passesDone / mostPasses, Math.min(byTime, (double) passesDone / leastPasses)));
  }
}
