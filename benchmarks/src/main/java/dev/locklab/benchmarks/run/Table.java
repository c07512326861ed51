package dev.locklab.benchmarks.run;

import dev.locklab.benchmarks.fork.Measurement;
import dev.locklab.benchmarks.load.Kinds;
import dev.locklab.benchmarks.results.Cell;
import dev.locklab.benchmarks.results.Setting;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * The cells that are measured together, pass after pass: one load on the structures of one kind,
 * with a {@link Group} for each thread count.
 */
final class Table {
  private final List<Setting> settings;
  private final List<Group> groups;
  private int passes;

  private Table(List<Setting> settings, boolean stopsEarly) {
    this.settings = settings;
    groups =
        split(settings, Setting::threads).stream()
            .map(members -> new Group(members, stopsEarly))
            .toList();
  }

  /** Structures of one kind are compared with each other, so they take turns too. */
  static List<Table> of(List<Setting> cells, boolean stopsEarly) {
    return split(cells, Table::nameOf).stream().map(some -> new Table(some, stopsEarly)).toList();
  }

  String name() {
    return nameOf(settings.get(0));
  }

  int size() {
    return settings.size();
  }

  int passes() {
    return passes;
  }

  /** Returns the cells of the next pass; none if every contest is decided. */
  List<Setting> open() {
    return groups.stream().flatMap(group -> group.open().stream()).toList();
  }

  /** Takes in a pass, with a measurement for each open cell. */
  void add(Map<Setting, Measurement> pass) {
    groups.forEach(group -> group.add(pass));
    passes++;
  }

  /** Returns the cells that have been measured. */
  List<Cell> cells() {
    return groups.stream().flatMap(group -> group.cells().stream()).toList();
  }

  static <K> Collection<List<Setting>> split(List<Setting> all, Function<Setting, K> key) {
    return all.stream()
        .collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()))
        .values();
  }

  private static String nameOf(Setting cell) {
    return cell.scenario().heading(Kinds.pluralOf(cell));
  }
}
