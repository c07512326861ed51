package dev.locklab.benchmarks.fork;

import dev.locklab.benchmarks.load.Work;
import dev.locklab.benchmarks.results.Setting;

/**
 * What one fork is to measure. It travels as {@value #FILE} in the fork's working directory.
 *
 * @param windowMillis the length of a sample, unless the scenario fixes the number of operations
 */
public record Assignment(Setting setting, Work work, int windowMillis) {
  /** The file's name. */
  public static final String FILE = "assignment.json";
}
