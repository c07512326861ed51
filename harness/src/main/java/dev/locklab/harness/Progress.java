package dev.locklab.harness;

/** Hears how far a run has come. */
public interface Progress {
  /** Announces the next step, with {@code done} of {@code total} steps finished. */
  void step(int done, int total, String next);
}
