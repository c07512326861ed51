package dev.locklab.benchmarks.load;

import java.io.Serializable;

/** Computation that takes a chosen time and touches no memory. */
public record Work(double nanosPerStep) implements Serializable {
  private static final int CALIBRATION_STEPS = 20_000;
  private static final long CALIBRATION_NANOS = 700_000_000;

  /**
   * Measures a step on this machine. One calibration serves a whole run, so all cells do the same.
   */
  public static Work calibrate() {
    long state = 1;
    // The fastest of many tries: the first ones run before the optimising compiler has got here.
    long fastest = Long.MAX_VALUE;
    for (long begin = System.nanoTime(); System.nanoTime() - begin < CALIBRATION_NANOS; ) {
      long start = System.nanoTime();
      state = spin(state, CALIBRATION_STEPS);
      fastest = Math.min(fastest, System.nanoTime() - start + (state == 0 ? 1 : 0));
    }
    return new Work((double) fastest / CALIBRATION_STEPS);
  }

  int stepsFor(int nanos) {
    return (int) Math.min(Integer.MAX_VALUE, Math.round(nanos / nanosPerStep));
  }

  /**
   * Runs xorshift, whose steps depend on each other, so that neither JIT nor CPU can skip ahead.
   */
  static long spin(long state, int steps) {
    long x = state;
    for (int i = 0; i < steps; i++) {
      x = step(x);
    }
    return x;
  }

  static long step(long state) {
    long x = state ^ (state << 13);
    x ^= x >>> 7;
    return x ^ (x << 17);
  }
}
