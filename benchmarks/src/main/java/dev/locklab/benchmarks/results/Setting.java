package dev.locklab.benchmarks.results;

import java.io.Serializable;
import java.util.List;

/**
 * One position in the matrix.
 *
 * @param structure a canonical structure spec, or another name that {@code --structures} takes
 * @param lock a canonical lock spec, or a peer's name
 */
public record Setting(String structure, String lock, int threads, Scenario scenario)
    implements Serializable {
  /** The lock that ratios refer to, where it was measured. */
  public static final String BASELINE = "jdk";

  /** Returns the one of some rivals that ratios refer to: {@code jdk}, or else the first. */
  public static Setting baseline(List<Setting> rivals) {
    return rivals.stream()
        .filter(each -> each.lock.equals(BASELINE))
        .findFirst()
        .orElse(rivals.get(0));
  }

  /** Returns the structure and its load in words. */
  public String heading() {
    return scenario.heading(structure);
  }

  /** Returns the same position for another lock. */
  public Setting withLock(String other) {
    return new Setting(structure, other, threads, scenario);
  }

  @Override
  public String toString() {
    return scenario.heading(structure + " on " + lock + ", " + Units.threads(threads));
  }
}
