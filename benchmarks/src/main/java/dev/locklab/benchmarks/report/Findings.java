package dev.locklab.benchmarks.report;

import dev.locklab.benchmarks.load.Peer;
import dev.locklab.benchmarks.results.Cell;
import dev.locklab.benchmarks.results.Results;
import dev.locklab.benchmarks.results.Setting;
import dev.locklab.benchmarks.results.Units;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Says what a run shows. A winner is named only where the gap is larger than the noise. */
public final class Findings {
  /** One comparison, with a sentence per thread count. */
  public record Finding(String topic, List<String> sentences) {}

  private Findings() {}

  /** Compares the locks on each structure, and the structures of one kind on each lock. */
  public static List<Finding> of(Results results) {
    List<Finding> findings = new ArrayList<>();
    results
        .groupBy(Setting::heading)
        .forEach((topic, cells) -> compare(topic, cells, Setting::lock).ifPresent(findings::add));
    results
        .groupBy(
            setting ->
                setting.scenario().heading(Kinds.pluralOf(setting) + " on " + setting.lock()))
        .forEach(
            (topic, cells) -> {
              // Work inside is paid per critical section, of which structures have different
              // numbers.
              Setting first = cells.get(0).setting();
              if (Peer.named(first.lock()).isEmpty() && first.scenario().insideNanos() == 0) {
                compare(topic, cells, Setting::structure).ifPresent(findings::add);
              }
            });
    return findings;
  }

  private static Optional<Finding> compare(
      String topic, List<Cell> cells, Function<Setting, String> name) {
    List<String> sentences = new ArrayList<>();
    cells.stream()
        .collect(
            Collectors.groupingBy(
                cell -> cell.setting().threads(), TreeMap::new, Collectors.toList()))
        .forEach(
            (threads, rivals) -> {
              if (rivals.size() > 1 || rivals.get(0).figures() == null) {
                sentences.add(Units.threads(threads) + ": " + new Contest(rivals, name).describe());
              }
            });
    return sentences.isEmpty() ? Optional.empty() : Optional.of(new Finding(topic, sentences));
  }
}
