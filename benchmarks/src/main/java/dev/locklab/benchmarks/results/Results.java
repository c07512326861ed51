package dev.locklab.benchmarks.results;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * One run.
 *
 * @param command the command that repeats it
 * @param complete false if it was interrupted, or a cell failed
 */
public record Results(
    String title,
    String question,
    String command,
    boolean complete,
    Map<String, Object> environment,
    List<Cell> cells) {
  /** The key in the environment that tells how the run measured. */
  public static final String METHOD = "method";

  /** The key in the environment with the flags for the run's class path and JVM options. */
  public static final String SET_UP = "setUp";

  /** The key in the environment, if any, with the workloads whose locks the agent swapped. */
  public static final String SWAPPED = "swapped";

  /** The method of this release. */
  public static final String PAIRED = "paired turns on a fixed heap";

  private static final String FORMAT_1_METHOD = "one cell after another on a cold heap";
  private static final List<String> MACHINE =
      List.of("cpuModel", "cpuCount", "os", "jdk", "jvmArgs");

  /** Returns the part of the environment that must be equal for figures to be comparable. */
  public String machine() {
    return MACHINE.stream()
        .map(
            key ->
                Objects.toString(environment.get(key), "")
                    + (key.equals("cpuCount") ? " CPUs" : ""))
        .filter(part -> !part.isEmpty())
        .collect(Collectors.joining(", "));
  }

  /** Returns how the run measured. Different methods give different figures. */
  public String method() {
    return Objects.toString(environment.get(METHOD), FORMAT_1_METHOD);
  }

  /** Returns whether the error of some cell leaves out how JVMs differ. */
  public boolean hasFewForks() {
    return cells.stream().anyMatch(cell -> cell.figures() != null && cell.measured().forks() < 2);
  }

  /** Returns the cells by setting. */
  public Map<Setting, Cell> bySetting() {
    Map<Setting, Cell> map = new LinkedHashMap<>();
    cells.forEach(cell -> map.put(cell.setting(), cell));
    return map;
  }

  /** Returns each measured cell's throughput over that of its contest's baseline. */
  public Map<Setting, Standing> standings() {
    Map<Setting, Cell> all = bySetting();
    Map<Setting, Standing> standings = new HashMap<>();
    for (List<Cell> contest : groupBy(setting -> setting.withLock("")).values()) {
      List<Cell> measured = contest.stream().filter(cell -> cell.figures() != null).toList();
      for (Cell cell : measured) {
        Setting baseline = Setting.baseline(measured.stream().map(Cell::setting).toList());
        standings.put(
            cell.setting(),
            new Standing(baseline.lock(), cell.over(Objects.requireNonNull(all.get(baseline)))));
      }
    }
    return standings;
  }

  /** Returns the run without its failed cells, which say nothing of their structure's speed. */
  public Results withoutFailures() {
    List<Cell> rest = cells.stream().filter(cell -> cell.status() != Cell.Status.FAILED).toList();
    return new Results(title, question, command, complete, environment, rest);
  }

  /** Groups the cells, keeping their order. */
  public <K> Map<K, List<Cell>> groupBy(Function<Setting, K> key) {
    return cells.stream()
        .collect(
            Collectors.groupingBy(
                cell -> key.apply(cell.setting()), LinkedHashMap::new, Collectors.toList()));
  }
}
