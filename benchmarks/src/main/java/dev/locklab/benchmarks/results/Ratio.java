package dev.locklab.benchmarks.results;

import java.util.Collection;
import java.util.List;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;

/**
 * One speed over another, with the 95% confidence interval. Intervals are worked out on the
 * logarithm, so that "a over b" and "b over a" say the same.
 */
public record Ratio(double value, double low, double high) {
  /** Anything over itself. */
  public static final Ratio ONE = new Ratio(1, 1, 1);

  /** A lock that keeps less than this share of the best lock's throughput has collapsed. */
  public static final double COLLAPSE = 0.05;

  /** A lead counts if even the low end of its interval is this far ahead. */
  private static final double LEAST_LEAD = 1.02;

  /** Stands for "unknown", and keeps the bounds finite: a factor of 10^9 either way. */
  private static final double WIDEST = Math.log(1e9);

  private static final double UPPER_QUANTILE = 0.975;

  /** Compares two cells: pair by pair if they took turns, and else as independent samples. */
  public static Ratio of(Figures over, Figures under) {
    if (over.pairing() == null || !over.pairing().equals(under.pairing())) {
      return ofIndependent(over, under);
    }
    return Math.min(over.forks(), under.forks()) > 1
        ? ofPairs(over.evidence(), under.evidence())
        : ofPairs(over.samples(), under.samples());
  }

  /**
   * Compares values that were measured side by side, the first with the first and so on. The ratio
   * is the geometric mean of the pairs' ratios, and the interval is Student's. Values without a
   * partner, and pairs with a zero, are left out.
   */
  public static Ratio ofPairs(List<Double> over, List<Double> under) {
    SummaryStatistics logs = new SummaryStatistics();
    for (int i = 0; i < Math.min(over.size(), under.size()); i++) {
      if (over.get(i) > 0 && under.get(i) > 0) {
        logs.addValue(Math.log(over.get(i) / under.get(i)));
      }
    }
    long count = logs.getN();
    return count < 2
        ? around(count == 0 ? 0 : logs.getMean(), WIDEST)
        : around(logs.getMean(), halfWidth(logs.getVariance() / count, count - 1.0));
  }

  /** Compares cells of different runs by Welch's test, which lets one be noisier than the other. */
  public static Ratio ofIndependent(Figures over, Figures under) {
    double log = Math.log(over.opsPerSecond() / under.opsPerSecond());
    int overCount = over.evidence().size();
    int underCount = under.evidence().size();
    if (overCount < 2 || underCount < 2) { // A file without samples has only its errors to go by.
      return around(
          log,
          Math.hypot(over.error() / over.opsPerSecond(), under.error() / under.opsPerSecond()));
    }
    double first = varianceOfLogMean(over.evidence());
    double second = varianceOfLogMean(under.evidence());
    double sum = first + second;
    double freedom =
        sum * sum / (first * first / (overCount - 1) + second * second / (underCount - 1));
    return around(log, halfWidth(sum, freedom));
  }

  /**
   * Returns the geometric mean of all the ratios. The groups must be independent of each other, but
   * the errors within a group may all point the same way.
   */
  public static Ratio meanOf(Collection<List<Ratio>> groups) {
    double log = 0;
    double squares = 0;
    int count = 0;
    for (List<Ratio> group : groups) {
      log += group.stream().mapToDouble(each -> Math.log(each.value)).sum();
      squares +=
          Math.pow(group.stream().mapToDouble(each -> Math.log(each.high / each.value)).sum(), 2);
      count += group.size();
    }
    return around(log / count, Math.sqrt(squares) / count);
  }

  /** Returns whether the first is clearly the faster. */
  public boolean isLead() {
    return low > LEAST_LEAD;
  }

  /** Returns whether the first has next to nothing of the second's speed. */
  public boolean isCollapse() {
    return value < COLLAPSE;
  }

  /** Returns by how much the two can differ, either way: 0.05 for 5%. */
  public double margin() {
    return Math.max(high, 1 / low) - 1;
  }

  /** Returns the interval, as in {@code 1.80x to 1.91x}. */
  public String interval() {
    return Units.ratio(low) + " to " + Units.ratio(high);
  }

  /** Returns the ratio with its interval, as in {@code 1.85x (1.80x to 1.91x)}. */
  @Override
  public String toString() {
    return Units.ratio(value) + " (" + interval() + ")";
  }

  /** The logarithm of a mean varies as the mean does, relative to its size. */
  private static double varianceOfLogMean(List<Double> values) {
    SummaryStatistics statistics = new SummaryStatistics();
    values.forEach(statistics::addValue);
    return statistics.getVariance() / values.size() / Math.pow(statistics.getMean(), 2);
  }

  /** Returns half the width of Student's 95% interval, for a mean with that variance. */
  public static double halfWidth(double variance, double freedom) {
    return variance > 0
        ? new TDistribution(freedom).inverseCumulativeProbability(UPPER_QUANTILE)
            * Math.sqrt(variance)
        : 0;
  }

  private static Ratio around(double log, double halfWidth) {
    double reach = Math.min(WIDEST, halfWidth);
    return new Ratio(Math.exp(log), Math.exp(log - reach), Math.exp(log + reach));
  }
}
