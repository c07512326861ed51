package dev.locklab.benchmarks.run;

import dev.locklab.benchmarks.fork.Measurement;
import dev.locklab.benchmarks.host.Order;
import dev.locklab.benchmarks.load.Warnings;
import dev.locklab.benchmarks.load.Work;
import dev.locklab.benchmarks.plan.Plan;
import dev.locklab.benchmarks.report.Report;
import dev.locklab.benchmarks.results.Cell;
import dev.locklab.benchmarks.results.Results;
import dev.locklab.benchmarks.results.ResultsCsv;
import dev.locklab.benchmarks.results.ResultsJson;
import dev.locklab.benchmarks.results.Setting;
import dev.locklab.benchmarks.results.Units;
import dev.locklab.harness.Output;
import dev.locklab.harness.Progress;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** One run of a plan. It saves after every pass, so an interrupted run keeps what it measured. */
public final class BenchRun implements Closeable {
  /** The name of the file with the results in JMH's format. */
  public static final String JMH_FILE = "jmh-result.json";

  private static final String FORKS = "forks";

  private final Plan plan;
  private final String command;
  private final Closeable machine;
  private final Path folder;
  private final Map<Setting, Cell> cells = new HashMap<>();
  private Map<String, Object> environment = Map.of();
  private boolean measuredAll;
  private boolean crowded;

  /**
   * Claims the machine and the output folder.
   *
   * @param command the command that repeats the run
   * @throws IOException if another benchmark is running
   * @throws InputException if the folder cannot be written or holds an earlier run
   */
  public BenchRun(Plan plan, String command) throws IOException {
    this.plan = plan;
    this.command = command;
    machine = JmhLock.take();
    try {
      folder =
          Output.folder(
              plan.out(),
              "bench",
              List.of(ResultsJson.FILE, ResultsCsv.FILE, JMH_FILE, Report.FILE));
    } catch (RuntimeException e) {
      machine.close();
      throw e;
    }
  }

  /** Returns the output folder. */
  public Path folder() {
    return folder;
  }

  /**
   * Measures the plan, table by table.
   *
   * @param listener gets the cells of each table but the last, as soon as it is done
   * @throws InterruptedException on Ctrl-C; {@link #finish} then keeps what is done
   */
  public void run(Progress progress, Consumer<Results> listener)
      throws IOException, InterruptedException {
    Path logs = folder.resolve(FORKS);
    Schedule schedule = new Schedule(plan, System::nanoTime);
    int total = plan.cells().size();
    progress.step(0, total, "calibrating");
    try (Host host = new Host(plan.classPath(), logs, folder.resolve(JMH_FILE))) {
      Work work = Work.calibrate();
      environment = Environment.describe(plan, work);
      Orders orders = new Orders(plan, work, logs, new Swapping(plan, logs));
      for (Table table : Table.of(plan.cells(), plan.forks().isEmpty())) {
        int before = cells.size();
        schedule.begin(table.size());
        while (!table.open().isEmpty() && schedule.allowsPass(table.passes())) {
          int done = before + (int) (table.size() * schedule.progress(table.passes()));
          Consumer<String> doing = what -> progress.step(done, total, what + ": " + table.name());
          table.add(measure(table, orders, host, doing));
          table.cells().forEach(cell -> cells.put(cell.setting(), cell));
          save(results(cell -> true, false));
        }
        if (cells.size() < total) {
          listener.accept(results(table.cells()::contains, false));
        }
      }
    }
    measuredAll = true;
  }

  /** Saves the results so far with their report, and returns them. */
  public Results finish() throws IOException {
    boolean failed = cells.values().stream().anyMatch(cell -> cell.status() == Cell.Status.FAILED);
    Results results = results(cell -> true, measuredAll && !failed);
    if (!cells.isEmpty()) {
      save(results);
      Output.write(folder.resolve(Report.FILE), Report.html(List.of(results)));
    }
    return results;
  }

  /** Returns any reasons to doubt the figures. */
  public List<String> warnings() throws IOException {
    List<String> warnings = new ArrayList<>(Warnings.in(folder.resolve(FORKS)));
    if (crowded) {
      warnings.add(
          "locklab: warning: not all rivals fitted into memory at once, so some could not take turns with each other, and their intervals are wider");
    }
    return warnings;
  }

  @Override
  public void close() throws IOException {
    machine.close();
  }

  /** Measures each open cell once. A fork that ends early leaves its later cells to a new fork. */
  private Map<Setting, Measurement> measure(
      Table table, Orders orders, Host host, Consumer<String> doing)
      throws IOException, InterruptedException {
    Map<Setting, Measurement> pass = new HashMap<>();
    List<Setting> left = new ArrayList<>(table.open());
    while (!left.isEmpty()) {
      for (Order order : orders.forCells(left, table.passes())) {
        doing.accept("building, compiling");
        pass.putAll(host.measure(order, step -> doing.accept(describe(step))));
      }
      crowded |= orders.haveSplitRivals();
      left.removeIf(pass::containsKey);
    }
    return pass;
  }

  private static String describe(Order.Step step) {
    return Units.threads(step.threads())
        + (step.round() == 0 ? ", warm-up" : ", turn " + step.round());
  }

  private Results results(Predicate<Cell> wanted, boolean complete) {
    List<Cell> inOrder =
        plan.cells().stream().map(cells::get).filter(Objects::nonNull).filter(wanted).toList();
    return new Results(plan.title(), plan.question(), command, complete, environment, inOrder);
  }

  private void save(Results results) throws IOException {
    Output.write(folder.resolve(ResultsJson.FILE), ResultsJson.write(results));
    Output.write(folder.resolve(ResultsCsv.FILE), ResultsCsv.write(results));
  }
}
