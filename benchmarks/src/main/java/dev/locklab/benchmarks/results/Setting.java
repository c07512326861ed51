package dev.locklab.benchmarks.results;

import java.io.Serializable;

/**
 * One position in the matrix.
 *
 * @param structure a canonical structure spec, {@code bare} or {@code primitive}
 * @param lock a canonical lock spec, or a peer's name
 */
public record Setting(String structure, String lock, int threads, Scenario scenario)
    implements Serializable {
  /** The lock that ratios refer to. */
  public static final String BASELINE = "jdk";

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
