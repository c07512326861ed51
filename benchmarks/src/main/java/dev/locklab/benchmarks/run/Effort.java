package dev.locklab.benchmarks.run;

import dev.locklab.benchmarks.fork.Timing;
import dev.locklab.benchmarks.results.Scenario;
import dev.locklab.benchmarks.results.Setting;
import dev.locklab.harness.Preset;

/** What one fork spends on a cell. It follows from the plan alone, never from a result. */
record Effort(int windowMillis, int samples) {
  private static final Effort QUICK = new Effort(30, 6);
  private static final Effort FULL = new Effort(100, 10);
  private static final int LEAST_SAMPLES = 3;
  private static final int TIME_SLICE_MILLIS = 3;

  static Effort of(Preset preset, Setting setting) {
    Effort usual = preset == Preset.FULL ? FULL : QUICK;
    Scenario scenario = setting.scenario();
    int cores = Runtime.getRuntime().availableProcessors();
    int sliceForEach = scenario.virtual() ? 0 : TIME_SLICE_MILLIS * setting.threads() / cores;
    int asked = scenario.windowMillis();
    int window =
        Timing.of(scenario, asked > 0 ? asked : Math.max(usual.windowMillis, sliceForEach))
            .windowMillis();
    int affordable = usual.samples * usual.windowMillis / window;
    // One thread meets no other, so its samples hardly differ.
    int wanted = setting.threads() == 1 ? usual.samples / 2 : usual.samples;
    return new Effort(window, Math.max(LEAST_SAMPLES, Math.min(wanted, affordable)));
  }
}
