package dev.locklab.benchmarks.results;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;

/** Figures for people: three significant digits, the same in every locale. */
public final class Units {
  private Units() {}

  /** Returns {@code 12.3M}, {@code 456k} or {@code 78}. */
  public static String count(double value) {
    return value >= 999.5e6
        ? digits(value / 1e9, 3) + "G"
        : value >= 999.5e3
            ? digits(value / 1e6, 3) + "M"
            : value >= 999.5 ? digits(value / 1e3, 3) + "k" : digits(value, 3);
  }

  /** Returns {@code 40 ns}, {@code 1.5 us}, {@code 2 ms} or {@code 1 s}. */
  public static String nanos(double value) {
    return value >= 999.5e6
        ? digits(value / 1e9, 3) + " s"
        : value >= 999.5e3
            ? digits(value / 1e6, 3) + " ms"
            : value >= 999.5 ? digits(value / 1e3, 3) + " us" : digits(value, 3) + " ns";
  }

  /** Returns {@code 1.85x}; for a collapse, {@code 1/700}. */
  public static String ratio(double value) {
    return value < 0.05
        ? String.format(Locale.ROOT, "1/%,d", new BigDecimal(digits(1 / value, 2)).longValue())
        : String.format(Locale.ROOT, value < 10 ? "%.2fx" : "%.0fx", value);
  }

  /** Returns {@code 5%} for 0.041: a bound, so it is rounded up. */
  public static String margin(double share) {
    return Math.max(1, (long) Math.ceil(100 * share - 1e-9)) + "%";
  }

  /** Returns Jain's index with two decimals. */
  public static String fairness(double index) {
    return String.format(Locale.ROOT, "%.2f", index);
  }

  /** Returns {@code a}, {@code a and b}, or {@code a, b and c}. */
  public static String series(List<String> names) {
    int last = names.size() - 1;
    return last == 0
        ? names.get(0)
        : String.join(", ", names.subList(0, last)) + " and " + names.get(last);
  }

  /** Returns {@code 1 thread} or {@code 2 threads}. */
  public static String threads(int count) {
    return count + (count == 1 ? " thread" : " threads");
  }

  private static String digits(double value, int significant) {
    return BigDecimal.valueOf(value)
        .round(new MathContext(significant))
        .stripTrailingZeros()
        .toPlainString();
  }
}
