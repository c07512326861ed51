package dev.locklab.cli.tune;

/** What one run showed. */
public sealed interface Outcome {
  /** It ended as it should. A higher speed is better, in whatever unit. */
  record Speed(double value) implements Outcome {}

  /** It did not. The reason completes a sentence that begins with "it". */
  record Failure(String reason) implements Outcome {}
}
