package dev.locklab.cli;

import dev.locklab.benchmarks.report.Report;
import dev.locklab.benchmarks.results.ResultsJson;
import dev.locklab.harness.Output;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code locklab report}. */
@Command(
    name = "report",
    description = "Makes one report from one or more runs, and keeps machines apart.",
    footer = "%nExample:%n  locklab report results/a results/b --out merged")
final class ReportCommand extends Subcommand {
  @Parameters(
      arity = "1..*",
      paramLabel = "RUN",
      description = "A run's folder or its results.json.")
  private List<Path> files = new ArrayList<>();

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Default: a new dated folder under results/.")
  private @Nullable Path folder;

  @Override
  public Integer call() throws IOException {
    String html = Report.html(files.stream().map(ResultsJson::read).toList());
    Path report = Output.folder(folder, "report", List.of(Report.FILE)).resolve(Report.FILE);
    Output.write(report, html);
    out().println("Report: " + report);
    return Main.OK;
  }
}
