package dev.locklab.benchmarks;

import dev.locklab.benchmarks.results.Cell;
import dev.locklab.benchmarks.results.Figures;
import dev.locklab.benchmarks.results.Results;
import dev.locklab.benchmarks.results.Scenario;
import dev.locklab.benchmarks.results.Setting;
import dev.locklab.benchmarks.results.Workload;
import java.util.List;
import java.util.Map;

/** Made-up results. */
public final class Cells {
  public static final Scenario PLAIN = new Scenario(Workload.MIXED, 0, 0, 0, 0, 0, false, false, 0);

  private Cells() {}

  public static Cell ok(String structure, String lock, int threads, double rate, double error) {
    return new Cell(
        new Setting(structure, lock, threads, PLAIN),
        Cell.Status.OK,
        new Figures(
            rate,
            error,
            List.of(rate - 0.5, rate + 0.5),
            1,
            0.95,
            12.5,
            1.5,
            0,
            20,
            40,
            900,
            5000,
            null,
            null),
        "");
  }

  public static Cell stalled(String structure, String lock, int threads) {
    return new Cell(
        new Setting(structure, lock, threads, PLAIN), Cell.Status.STALLED, null, "too slow");
  }

  public static Results run(String title, String cpu, List<Cell> cells) {
    return new Results(
        title, "Which?", "locklab bench", true, Map.of("cpuModel", cpu, "cpuCount", 2), cells);
  }
}
