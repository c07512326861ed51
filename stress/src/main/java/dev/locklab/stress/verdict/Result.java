package dev.locklab.stress.verdict;

/**
 * The verdict of one check.
 *
 * @param topic the column of the verdict table to which it belongs
 * @param detail the forbidden outcome, the interleaving or the reason; for a pass, its extent
 */
public record Result(String topic, String check, Verdict verdict, String detail) {
  /** The file in which a child JVM hands in its results. */
  public static final String FILE = "results.json";
}
