package dev.locklab.cli;

import dev.locklab.benchmarks.report.Findings;
import dev.locklab.benchmarks.results.Cell;
import dev.locklab.benchmarks.results.Figures;
import dev.locklab.benchmarks.results.Results;
import dev.locklab.benchmarks.results.Setting;
import dev.locklab.benchmarks.results.Units;
import dev.locklab.cli.Table.Text;
import dev.locklab.cli.Terminal.Style;
import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Prints a table per structure and load, and then the findings. */
record ResultsPrinter(PrintWriter out) {
  private static final List<String> HEADER =
      List.of(
          "threads",
          "lock",
          "ops/s",
          "error",
          "vs jdk",
          "time",
          "lag",
          "fairness",
          "p99",
          "max",
          "CPU/op",
          "B/op");

  void print(Results results) {
    out.println(Style.BOLD.apply(results.title()));
    if (!results.question().isEmpty()) {
      out.println(Terminal.printable(results.question()));
    }
    out.println(results.machine());
    out.println();
    Map<Setting, Double> ratios = results.ratios();
    results
        .groupBy(Setting::heading)
        .forEach(
            (heading, cells) -> {
              out.println(Style.BOLD.apply(heading));
              Table table = new Table(2, HEADER);
              cells.forEach(cell -> table.add(row(cell, ratios.get(cell.setting()))));
              table.print(out);
            });
    out.println(
        "error: 95% confidence interval"
            + (results.hasFewForks() ? " within a JVM (confirm close results with --forks 5)" : "")
            + "; ~ marks a noisy cell.");
    out.println(
        "fairness: Jain's index, 1 is fair. Latencies include "
            + results.environment().get("clockCostNanos")
            + " ns for the clock.");
    results.cells().stream()
        .filter(cell -> !cell.note().isEmpty())
        .map(
            cell ->
                (cell.figures() == null
                        ? cell.setting() + " " + cell.status()
                        : cell.setting().lock())
                    + ": "
                    + cell.note())
        .distinct()
        .forEach(note -> out.println(Terminal.printable(note)));
    out.println();
    for (Findings.Finding finding : Findings.of(results)) {
      out.println(Style.BOLD.apply(finding.topic()));
      finding.sentences().forEach(sentence -> out.println("  " + Terminal.printable(sentence)));
    }
    out.println();
  }

  private static List<Text> row(Cell cell, @Nullable Double ratio) {
    Text threads = Text.of(Integer.toString(cell.setting().threads()));
    Text lock = Text.of(cell.setting().lock());
    Figures figures = cell.figures();
    if (figures == null) {
      return List.of(threads, lock, new Text(cell.status().toString(), Style.BAD));
    }
    return List.of(
        threads,
        lock,
        Text.of((figures.noisy() ? "~" : "") + Units.count(figures.opsPerSecond())),
        Text.of(Math.round(100 * figures.error() / figures.opsPerSecond()) + "%"),
        Text.of(ratio == null ? "" : Units.ratio(ratio)),
        Text.of(figures.seconds() == null ? "" : Units.nanos(figures.seconds() * 1e9)),
        Text.of(Objects.toString(figures.lag(), "")),
        new Text(
            String.format(Locale.ROOT, "%.2f", figures.fairness()),
            figures.unfair() ? Style.DOUBTFUL : Style.PLAIN),
        Text.of(Units.nanos((double) figures.latencyP99Nanos())),
        Text.of(Units.nanos((double) figures.latencyMaxNanos())),
        Text.of(Units.nanos(figures.cpuNanosPerOp())),
        Text.of(Long.toString(Math.round(figures.bytesPerOp()))));
  }
}
