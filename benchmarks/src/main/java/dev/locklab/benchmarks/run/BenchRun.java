package dev.locklab.benchmarks.run;

import dev.locklab.benchmarks.fork.Measurement;
import dev.locklab.benchmarks.load.Work;
import dev.locklab.benchmarks.plan.Plan;
import dev.locklab.benchmarks.report.Report;
import dev.locklab.benchmarks.results.Cell;
import dev.locklab.benchmarks.results.Results;
import dev.locklab.benchmarks.results.ResultsCsv;
import dev.locklab.benchmarks.results.ResultsJson;
import dev.locklab.benchmarks.results.Setting;
import dev.locklab.harness.Output;
import dev.locklab.harness.Progress;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** One run of a plan. It saves after every fork, so an interrupted run keeps its finished cells. */
public final class BenchRun {
  private static final String JSON = "results.json";
  private static final String CSV = "results.csv";

  private final Plan plan;
  private final String command;
  private final Path folder;
  private final Map<Setting, List<Measurement>> measurements = new HashMap<>();
  private final Map<Setting, Cell> cells = new HashMap<>();

  /**
   * Claims the output folder.
   *
   * @param command the command that repeats the run
   * @throws InputException if the folder cannot be written or holds an earlier run
   */
  public BenchRun(Plan plan, String command) {
    this.plan = plan;
    this.command = command;
    this.folder = Output.folder(plan.out(), "bench", List.of(JSON, CSV, Report.FILE));
  }

  /** Returns the output folder. */
  public Path folder() {
    return folder;
  }

  /** Measures every cell once per fork, pass after pass, so that drift hits all locks alike. */
  public Results run(Progress progress) throws IOException, InterruptedException {
    Work work = Work.calibrate();
    Map<String, Object> environment = Environment.describe(plan, work);
    Fork fork = new Fork(plan, work);
    int done = 0;
    for (int pass = 0; pass < plan.forks(); pass++) {
      for (Setting setting : plan.pass(pass)) {
        progress.step(done++, plan.forks() * plan.cells().size(), setting.toString());
        Cell earlier = cells.get(setting);
        if (earlier == null || earlier.status() == Cell.Status.OK) {
          Path logs =
              folder.resolve("forks").resolve(done + "-" + Output.fileName(setting.toString()));
          List<Measurement> forks = measurements.computeIfAbsent(setting, key -> new ArrayList<>());
          forks.add(fork.measure(setting, logs));
          cells.put(setting, Summary.of(setting, forks));
          save(environment, false);
        }
      }
    }
    Results results =
        save(
            environment,
            cells.values().stream().noneMatch(cell -> cell.status() == Cell.Status.FAILED));
    Output.write(folder.resolve(Report.FILE), Report.html(List.of(results)));
    return results;
  }

  private Results save(Map<String, Object> environment, boolean complete) throws IOException {
    List<Cell> inOrder = plan.cells().stream().map(cells::get).filter(Objects::nonNull).toList();
    Results results =
        new Results(plan.title(), plan.question(), command, complete, environment, inOrder);
    Output.write(folder.resolve(JSON), ResultsJson.write(results));
    Output.write(folder.resolve(CSV), ResultsCsv.write(results));
    return results;
  }
}
