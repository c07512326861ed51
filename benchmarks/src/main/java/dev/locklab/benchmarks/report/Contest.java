package dev.locklab.benchmarks.report;

import dev.locklab.benchmarks.load.Peer;
import dev.locklab.benchmarks.results.Cell;
import dev.locklab.benchmarks.results.Figures;
import dev.locklab.benchmarks.results.Scenario;
import dev.locklab.benchmarks.results.Setting;
import dev.locklab.benchmarks.results.Units;
import dev.locklab.benchmarks.results.Workload;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Cells that differ in one respect, which {@code name} tells, put into words. */
record Contest(List<Cell> cells, Function<Setting, String> name) {
  private static final double COLLAPSE = 100;

  String describe() {
    List<Cell> measured =
        cells.stream()
            .filter(cell -> cell.figures() != null)
            .sorted(Comparator.comparingDouble(cell -> -cell.measured().opsPerSecond()))
            .toList();
    List<String> parts = new ArrayList<>();
    if (!measured.isEmpty()) {
      switch (measured.get(0).setting().scenario().workload()) {
        case RETAKE ->
            parts.add(
                "The caller's wait at p99: "
                    + list(measured, f -> Units.nanos((double) f.latencyP99Nanos()))
                    + ".");
        case SLEEPING_HOLDER ->
            parts.add(
                "Share of one core used: "
                    + list(measured, f -> String.format(Locale.ROOT, "%.2f%%", 100 * f.cpuCores()))
                    + ".");
        default -> describeSpeed(measured, parts);
      }
    }
    for (Cell.Status status : List.of(Cell.Status.STALLED, Cell.Status.FAILED)) {
      List<Cell> ended = cells.stream().filter(cell -> cell.status() == status).toList();
      if (!ended.isEmpty()) {
        parts.add(names(ended) + " " + status + ".");
      }
    }
    return String.join(" ", parts);
  }

  private void describeSpeed(List<Cell> ranked, List<String> parts) {
    List<Cell> ours = ranked.stream().filter(cell -> !isOtherStructure(cell)).toList();
    List<Cell> field = ours.isEmpty() ? ranked : ours;
    Cell best = field.get(0);
    parts.add(leaders(field));
    if (!ours.isEmpty()) {
      ranked.stream()
          .filter(Contest::isOtherStructure)
          .findFirst()
          .ifPresent(
              peer ->
                  parts.add(
                      "The best peer, " + nameOf(peer) + ", does " + ratio(peer, best) + " that."));
    }
    List<Cell> collapsed =
        ours.stream()
            .filter(
                cell -> cell.measured().opsPerSecond() * COLLAPSE < best.measured().opsPerSecond())
            .toList();
    if (!collapsed.isEmpty()) {
      parts.add(names(collapsed) + " collapsed to under 1% of the best.");
    }
    // With a fixed number of operations, or two roles, unequal shares are no sign of starving.
    Scenario scenario = best.setting().scenario();
    List<Cell> unfair = ours.stream().filter(cell -> cell.measured().unfair()).toList();
    if (!unfair.isEmpty() && scenario.operations() == 0 && scenario.workload() == Workload.MIXED) {
      parts.add(
          "Unfair: " + list(unfair, f -> String.format(Locale.ROOT, "%.2f", f.fairness())) + ".");
    }
    List<Cell> lagging = ours.stream().filter(cell -> cell.measured().lag() != null).toList();
    if (!lagging.isEmpty()) {
      parts.add("Largest lag of get: " + list(lagging, f -> String.valueOf(f.lag())) + ".");
    }
  }

  private String leaders(List<Cell> ranked) {
    Cell best = ranked.get(0);
    List<Cell> level =
        ranked.stream().filter(cell -> !best.measured().beats(cell.measured())).toList();
    Double seconds = best.measured().seconds();
    String speed =
        seconds == null
            ? Units.count(best.measured().opsPerSecond()) + " ops/s"
            : Units.nanos(seconds * 1e9);
    if (ranked.size() == 1) {
      return nameOf(best) + " reaches " + speed + ".";
    }
    if (level.size() > 1) {
      return "No clear winner: " + names(level) + " are within the noise (best " + speed + ").";
    }
    Cell other =
        ranked.stream()
            .skip(1)
            .filter(cell -> nameOf(cell).equals(Setting.BASELINE))
            .findFirst()
            .orElse(ranked.get(1));
    return nameOf(best)
        + " is fastest ("
        + speed
        + ", "
        + ratio(best, other)
        + " "
        + nameOf(other)
        + ").";
  }

  private static boolean isOtherStructure(Cell cell) {
    return Peer.named(cell.setting().lock()).filter(peer -> !peer.isLock()).isPresent();
  }

  private static String ratio(Cell cell, Cell base) {
    return Units.ratio(cell.measured().opsPerSecond() / base.measured().opsPerSecond());
  }

  private String list(List<Cell> some, Function<Figures, String> figure) {
    return some.stream()
        .map(cell -> nameOf(cell) + " " + figure.apply(cell.measured()))
        .collect(Collectors.joining(", "));
  }

  private String names(List<Cell> some) {
    List<String> names = some.stream().map(this::nameOf).toList();
    int last = names.size() - 1;
    return last == 0
        ? names.get(0)
        : String.join(", ", names.subList(0, last)) + " and " + names.get(last);
  }

  private String nameOf(Cell cell) {
    return name.apply(cell.setting());
  }
}
