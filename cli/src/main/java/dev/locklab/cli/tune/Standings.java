package dev.locklab.cli.tune;

import dev.locklab.benchmarks.results.Ratio;
import java.util.Comparator;
import java.util.Map;
import java.util.Optional;

/**
 * The result of a tournament, by spec.
 *
 * @param ratios each finisher's speed over that of the unchanged program
 * @param failures why the others dropped out
 */
public record Standings(Map<String, Ratio> ratios, Map<String, String> failures) {

  /** Returns the fastest of the locks whose gain is beyond the noise. */
  public Optional<String> winner() {
    return ratios.entrySet().stream()
        .filter(entry -> entry.getValue().isLead())
        .max(Comparator.comparingDouble(entry -> entry.getValue().value()))
        .map(Map.Entry::getKey);
  }
}
