package dev.locklab.benchmarks.report;

import dev.locklab.benchmarks.results.Cell;
import dev.locklab.benchmarks.results.Figures;
import dev.locklab.benchmarks.results.Ratio;
import dev.locklab.benchmarks.results.Setting;
import dev.locklab.benchmarks.results.Units;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;

/** How one lock did in all the contests of a run. */
record Candidate(String lock, List<Match> matches) {
  /** Short windows make every lock look a little unfair, so the baseline sets the standard. */
  private static final double LESS_FAIR_BY = 0.1;

  /** The lock's cell in a contest, with that of the baseline, which was measured. */
  record Match(Cell own, Cell baseline) {
    Ratio ratio() {
      return own.over(baseline);
    }

    String place() {
      Setting setting = own.setting();
      return setting.heading() + ", " + Units.threads(setting.threads());
    }

    private double excess(ToDoubleFunction<Figures> figure) {
      return figure.applyAsDouble(own.measured()) - figure.applyAsDouble(baseline.measured());
    }

    private Optional<String> flaw() {
      if (own.figures() == null) {
        return Optional.of(own.status().toString());
      }
      if (ratio().isCollapse()) {
        return Optional.of("collapsed");
      }
      return own.isUnfair() && excess(Figures::fairness) < -LESS_FAIR_BY
          ? Optional.of("was unfair")
          : Optional.empty();
    }
  }

  /** Returns why it cannot be recommended however fast it is, as in "was unfair on queue". */
  Optional<String> flaw() {
    return matches.stream()
        .flatMap(match -> match.flaw().map(flaw -> flaw + " on " + match.place()).stream())
        .findFirst();
  }

  boolean isMeasured() {
    return matches.stream().allMatch(match -> match.own.figures() != null);
  }

  /** Returns its throughput over the baseline's, as the geometric mean of the contests. */
  Ratio gain() {
    return Ratio.meanOf(matches.stream().map(Match::ratio).toList());
  }

  /** Returns its worst contest, and what it costs where it compares worst with the baseline. */
  List<String> costs() {
    String base = matches.get(0).baseline.setting().lock();
    Match slowest = worst(match -> -match.ratio().value());
    return List.of(
        "Worst case: %s %s, on %s.".formatted(slowest.ratio(), base, slowest.place()),
        cost("Fairness", f -> -f.fairness(), value -> Units.fairness(-value)),
        cost("Tail (p99.9 of an operation)", Figures::latencyP999Nanos, Units::nanos),
        cost("CPU time per operation", Figures::cpuNanosPerOp, Units::nanos));
  }

  private String cost(String name, ToDoubleFunction<Figures> figure, DoubleFunction<String> show) {
    Match match = worst(each -> each.excess(figure));
    return "%s, where it compares worst: %s against %s's %s, on %s."
        .formatted(
            name,
            show.apply(figure.applyAsDouble(match.own.measured())),
            match.baseline.setting().lock(),
            show.apply(figure.applyAsDouble(match.baseline.measured())),
            match.place());
  }

  private Match worst(ToDoubleFunction<Match> badness) {
    return matches.stream().max(Comparator.comparingDouble(badness)).orElseThrow();
  }
}
