package dev.locklab.locks.internal;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Copes with small slips in typed text. */
public final class Spelling {
  private static final int LONGEST_COMPARED = 200;
  private static final int SHORTEST_PART = 3;
  private static final int LETTERS_PER_SLIP = 3;
  private static final int MOST_SLIPS = 2;

  private Spelling() {}

  /** Turns no-break and other unusual spaces into plain ones, and drops invisible characters. */
  public static String plainSpaces(String text) {
    StringBuilder plain = new StringBuilder(text.length());
    for (int i = 0; i < text.length(); i = text.offsetByCodePoints(i, 1)) {
      int c = text.codePointAt(i);
      int type = Character.getType(c);
      if (type != Character.FORMAT) {
        plain.appendCodePoint(type == Character.SPACE_SEPARATOR ? ' ' : c);
      }
    }
    return plain.toString();
  }

  /** Returns the message for a name that is not valid: with the one meant, or else all of them. */
  public static String unknown(String kind, String name, Collection<String> valid) {
    String typed = name.substring(0, Math.min(name.length(), LONGEST_COMPARED));
    String hint =
        meant(typed, valid)
            .map(nearest -> "did you mean '" + nearest + "'?")
            .orElse(valid.isEmpty() ? "there are none" : "choose from " + String.join(", ", valid));
    return "unknown " + kind + " '" + typed + "'; " + hint;
  }

  /** Returns the valid name that {@code typed} is probably meant to be, if any is close. */
  public static Optional<String> meant(String typed, Collection<String> valid) {
    String word = letters(typed.substring(0, Math.min(typed.length(), LONGEST_COMPARED)));
    // As in "McsLock", and in "mcs,wait=park", where only the separator is wrong.
    String firstWord = letters(typed.split("[\\s,;=(]", 2)[0]);
    return Stream.of(word, word.replaceFirst("(spin)?lock$", ""), firstWord)
        .flatMap(form -> known(form, valid).stream())
        .findFirst()
        .or(() -> misspelt(word, valid))
        .or(() -> only(valid, name -> begins(letters(name), word)))
        .or(() -> only(valid, name -> isAWordOf(name, word)));
  }

  private static Optional<String> known(String word, Collection<String> valid) {
    return only(valid, name -> letters(name).equals(word))
        .or(() -> Synonyms.of(word).stream().filter(valid::contains).findFirst());
  }

  private static Optional<String> misspelt(String word, Collection<String> valid) {
    return valid.stream()
        .filter(name -> isASlipFrom(word, letters(name)))
        .min(Comparator.comparingInt(name -> distance(word, letters(name))));
  }

  /** In a short word every letter counts: "gas" is no slip for "tas". */
  private static boolean isASlipFrom(String word, String name) {
    int length = Math.min(word.length(), name.length());
    int allowed = Math.max(1, Math.min(MOST_SLIPS, length / LETTERS_PER_SLIP));
    return length > 1
        && distance(word, name) <= allowed
        && (length > LETTERS_PER_SLIP || word.charAt(0) == name.charAt(0));
  }

  private static boolean begins(String name, String word) {
    return word.length() >= SHORTEST_PART && name.startsWith(word);
  }

  private static boolean isAWordOf(String name, String word) {
    return word.length() > SHORTEST_PART && List.of(name.split("-")).contains(word);
  }

  private static Optional<String> only(Collection<String> valid, Predicate<String> fits) {
    List<String> fitting = valid.stream().filter(fits).toList();
    return fitting.size() == 1 ? Optional.of(fitting.get(0)) : Optional.empty();
  }

  private static String letters(String text) {
    return text.toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\p{N}]", "");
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
