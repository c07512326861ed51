package dev.locklab.benchmarks.results;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;

/** One setting in two runs. */
public record Change(Cell before, Cell after) {
  /** What a change amounts to. */
  public enum Verdict {
    /** Within the noise or the threshold. */
    SAME,
    /** Faster, or measured where it was not. */
    BETTER,
    /** Slower, or no longer measured. */
    REGRESSION
  }

  /** Pairs the cells that both runs have. */
  public static List<Change> between(Results before, Results after) {
    Map<Setting, Cell> old = before.bySetting();
    return after.cells().stream()
        .filter(cell -> old.containsKey(cell.setting()))
        .map(cell -> new Change(requireNonNull(old.get(cell.setting())), cell))
        .toList();
  }

  /** Returns the change of throughput in percent, if both cells were measured. */
  public OptionalDouble percent() {
    return before.figures() == null || after.figures() == null
        ? OptionalDouble.empty()
        : OptionalDouble.of(
            100 * (after.measured().opsPerSecond() / before.measured().opsPerSecond() - 1));
  }

  /** Judges the change: it counts only if it exceeds both the noise and the threshold. */
  public Verdict verdict(double thresholdPercent) {
    if (percent().isEmpty()) {
      int worse = after.status().compareTo(before.status());
      return worse == 0 ? Verdict.SAME : worse > 0 ? Verdict.REGRESSION : Verdict.BETTER;
    }
    if (Math.abs(percent().getAsDouble()) <= thresholdPercent) {
      return Verdict.SAME;
    }
    if (before.measured().beats(after.measured())) {
      return Verdict.REGRESSION;
    }
    return after.measured().beats(before.measured()) ? Verdict.BETTER : Verdict.SAME;
  }
}
