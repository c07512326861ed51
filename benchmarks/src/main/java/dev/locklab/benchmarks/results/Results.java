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

  /** Returns whether the error of some cell leaves out how JVMs differ. */
  public boolean hasFewForks() {
    return cells.stream()
        .anyMatch(cell -> cell.figures() != null && cell.measured().forks() < Figures.ENOUGH_FORKS);
  }

  /** Returns the cells by setting. */
  public Map<Setting, Cell> bySetting() {
    Map<Setting, Cell> map = new LinkedHashMap<>();
    cells.forEach(cell -> map.put(cell.setting(), cell));
    return map;
  }

  /** Returns each measured cell's throughput over that of {@code jdk}, where that was measured. */
  public Map<Setting, Double> ratios() {
    Map<Setting, Cell> all = bySetting();
    Map<Setting, Double> ratios = new HashMap<>();
    for (Cell cell : cells) {
      Cell baseline = all.get(cell.setting().withLock(Setting.BASELINE));
      if (cell.figures() != null && baseline != null && baseline.figures() != null) {
        ratios.put(
            cell.setting(), cell.measured().opsPerSecond() / baseline.measured().opsPerSecond());
      }
    }
    return ratios;
  }

  /** Groups the cells, keeping their order. */
  public <K> Map<K, List<Cell>> groupBy(Function<Setting, K> key) {
    return cells.stream()
        .collect(
            Collectors.groupingBy(
                cell -> key.apply(cell.setting()), LinkedHashMap::new, Collectors.toList()));
  }
}
