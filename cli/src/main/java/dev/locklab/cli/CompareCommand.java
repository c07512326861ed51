package dev.locklab.cli;

import dev.locklab.benchmarks.results.Cell;
import dev.locklab.benchmarks.results.Change;
import dev.locklab.benchmarks.results.Change.Verdict;
import dev.locklab.benchmarks.results.Results;
import dev.locklab.benchmarks.results.ResultsJson;
import dev.locklab.benchmarks.results.Setting;
import dev.locklab.benchmarks.results.Units;
import dev.locklab.cli.Table.Text;
import dev.locklab.cli.Terminal.Style;
import dev.locklab.harness.InputException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code locklab compare}. */
@Command(
    name = "compare",
    description =
        "Prints the change per cell, and exits 1 on a regression beyond the noise and a threshold.",
    footer = "%nExample:%n  locklab compare old/results.json new/results.json --threshold 5")
final class CompareCommand extends Subcommand {
  @Parameters(index = "0", paramLabel = "OLD.json", description = "The earlier run.")
  private Path oldFile = Path.of("");

  @Parameters(index = "1", paramLabel = "NEW.json", description = "The later run.")
  private Path newFile = Path.of("");

  @Option(
      names = "--threshold",
      paramLabel = "PERCENT",
      description = "The smallest change that counts. Default: ${DEFAULT-VALUE}.")
  private double threshold = 10;

  @Override
  public Integer call() {
    if (!(threshold >= 0 && threshold < 100)) {
      throw new InputException("--threshold must be at least 0 and below 100, not " + threshold);
    }
    Results before = ResultsJson.read(oldFile);
    Results after = ResultsJson.read(newFile);
    List<Change> changes = Change.between(before, after);
    if (changes.isEmpty()) {
      throw new InputException(oldFile + " and " + newFile + " have no cell in common");
    }
    if (!before.machine().equals(after.machine())) {
      err()
          .println(
              Terminal.printable(
                  "Warning: different machines: " + before.machine() + " and " + after.machine()));
    }
    Table table =
        new Table(
            2, List.of("structure and load", "lock", "threads", "old", "new", "change", "verdict"));
    changes.forEach(change -> table.add(row(change)));
    table.print(out());
    long regressions =
        changes.stream().filter(change -> change.verdict(threshold) == Verdict.REGRESSION).count();
    out()
        .printf(
            Locale.ROOT,
            "%d of %d cells regressed; %d only in the old run, %d only in the new.%n",
            regressions,
            changes.size(),
            before.cells().size() - changes.size(),
            after.cells().size() - changes.size());
    if (before.hasFewForks() || after.hasFewForks()) {
      out()
          .println(
              "With fewer than three forks the errors leave out how JVMs differ; confirm with --forks 5.");
    }
    if (!after.complete()) {
      out().println(newFile + " is incomplete: it was interrupted, or a cell failed.");
    }
    return regressions == 0 && after.complete() ? Main.OK : Main.BROKE;
  }

  private List<Text> row(Change change) {
    Setting setting = change.after().setting();
    return List.of(
        Text.of(setting.heading()),
        Text.of(setting.lock()),
        Text.of(Integer.toString(setting.threads())),
        speed(change.before()),
        speed(change.after()),
        Text.of(
            change.percent().isEmpty()
                ? ""
                : String.format(Locale.ROOT, "%+.1f%%", change.percent().getAsDouble())),
        switch (change.verdict(threshold)) {
          case SAME -> Text.of("same");
          case BETTER -> new Text("better", Style.GOOD);
          case REGRESSION -> new Text("REGRESSION", Style.BAD);
        });
  }

  private static Text speed(Cell cell) {
    return Text.of(
        cell.figures() == null
            ? cell.status().toString()
            : Units.count(cell.measured().opsPerSecond()));
  }
}
