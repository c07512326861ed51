package dev.locklab.locks.internal;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;

/** Copes with small slips in typed text. */
public final class Spelling {
  private static final int LONGEST_COMPARED = 200;

  private Spelling() {}

  /** Turns no-break and other unusual spaces into plain ones, and drops invisible characters. */
  public static String plainSpaces(String text) {
    return text.replaceAll("\\p{Zs}", " ").replaceAll("\\p{Cf}", "");
  }

  /** Returns the message for a name that is not valid, with the nearest one that is. */
  public static String unknown(String kind, String name, Collection<String> valid) {
    String typed = name.substring(0, Math.min(name.length(), LONGEST_COMPARED));
    String folded = typed.toLowerCase(Locale.ROOT);
    String hint =
        valid.stream()
            .min(
                Comparator.comparingInt(
                    candidate -> distance(folded, candidate.toLowerCase(Locale.ROOT))))
            .map(nearest -> "did you mean '" + nearest + "'?")
            .orElse("there are none");
    return "unknown " + kind + " '" + typed + "'; " + hint;
  }

  /** Counts the insertions, deletions, replacements and swaps of neighbours from a to b. */
  public static int distance(String a, String b) {
    int[][] cost = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          cost[i][j] = i + j;
          continue;
        }
        int replace = cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        cost[i][j] = Math.min(replace, 1 + Math.min(cost[i - 1][j], cost[i][j - 1]));
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
        }
      }
    }
    return cost[a.length()][b.length()];
  }
}
