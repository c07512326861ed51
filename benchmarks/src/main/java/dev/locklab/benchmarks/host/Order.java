package dev.locklab.benchmarks.host;

import dev.locklab.benchmarks.fork.Assignment;
import dev.locklab.benchmarks.fork.Measurement;
import dev.locklab.benchmarks.results.Setting;
import java.io.Serializable;
import java.util.List;
import java.util.Map;

/** Asks the host for forks that take turns with each other. */
public record Order(List<Entry> entries, List<String> profilers) implements Serializable {
  /**
   * One fork.
   *
   * @param cells those of one lock, structure and load, by rising number of threads
   * @param folder where its output goes
   */
  public record Entry(List<Assignment> cells, List<String> jvmArgs, String folder)
      implements Serializable {}

  /** The round that the host is beginning. Round 0 is the warm-up. */
  public record Step(int threads, int round) implements Serializable {}

  /**
   * The host's answer.
   *
   * @param measurements those of all the cells that the forks lived to reach
   * @param refusal why no fork could start; usually empty
   */
  public record Answer(Map<Setting, Measurement> measurements, String refusal)
      implements Serializable {}
}
