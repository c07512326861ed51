package dev.locklab.cli.tune;

import static java.util.Objects.requireNonNull;

import dev.locklab.benchmarks.results.Ratio;
import dev.locklab.harness.Progress;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Rounds in which the unchanged program and every candidate run once each. Ratios are taken within
 * a round, because a machine's speed drifts, and the order rotates from round to round.
 */
public final class Tournament {
  /** Stands for the unchanged program. */
  public static final String UNCHANGED = "jdk";

  /** Runs the program once. */
  public interface Runner {
    /** Runs it on {@code spec}, which may be {@link Tournament#UNCHANGED}. */
    Outcome run(String spec) throws IOException, InterruptedException;
  }

  private final int rounds;
  private final Map<String, List<Double>> speeds = new LinkedHashMap<>();
  private final Map<String, String> failures = new LinkedHashMap<>();
  private int done;

  /** Prepares {@code rounds} rounds. */
  public Tournament(List<String> candidates, int rounds) {
    this.rounds = rounds;
    speeds.put(UNCHANGED, new ArrayList<>());
    candidates.forEach(spec -> speeds.put(spec, new ArrayList<>()));
  }

  /** Returns how many runs there will be in all, unless another candidate drops out. */
  public int runs() {
    return done + speeds.values().stream().mapToInt(each -> rounds - each.size()).sum();
  }

  /**
   * Plays all rounds. A candidate drops out at its first failure.
   *
   * @throws IOException if the unchanged program fails, so that there is nothing to compare with
   */
  public Standings play(Runner runner, Progress progress) throws IOException, InterruptedException {
    for (int round = 0; round < rounds && speeds.size() > 1; round++) {
      List<String> order = new ArrayList<>(speeds.keySet());
      Collections.rotate(order, round);
      for (String spec : order) {
        progress.step(done, runs(), spec);
        record(spec, runner.run(spec));
      }
    }
    Map<String, Ratio> ratios = new LinkedHashMap<>();
    speeds.forEach((spec, each) -> ratios.put(spec, Ratio.ofPairs(each, speedsOf(UNCHANGED))));
    ratios.remove(UNCHANGED);
    return new Standings(ratios, failures);
  }

  private void record(String spec, Outcome outcome) throws IOException {
    done++;
    if (outcome instanceof Outcome.Speed speed) {
      speedsOf(spec).add(speed.value());
    } else if (outcome instanceof Outcome.Failure failure) {
      if (spec.equals(UNCHANGED)) {
        throw new IOException(
            "the program cannot be tuned: on its own locks it " + failure.reason());
      }
      speeds.remove(spec);
      failures.put(spec, failure.reason());
    }
  }

  private List<Double> speedsOf(String spec) {
    return requireNonNull(speeds.get(spec));
  }
}
