package dev.locklab.cli.tune;

import dev.locklab.harness.InputException;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;

/** A number that a program prints, and by which its runs are judged. */
public record Metric(Pattern pattern, Better better) {
  private static final Pattern NUMBER =
      Pattern.compile("-?\\.?\\d(?:[\\d,.]*\\d)?(?:[eE][-+]?\\d+)?");
  private static final Pattern COMMAS_GROUP = Pattern.compile("[1-9]\\d{0,2}(,\\d{3})+(\\.\\d+)?");
  private static final Pattern POINTS_GROUP =
      Pattern.compile("[1-9]\\d{0,2}((\\.\\d{3})+,\\d+|(\\.\\d{3}){2,})");

  /** Which way is better. */
  public enum Better {
    HIGHER,
    LOWER
  }

  /** Checks the user's regular expression. */
  public static Metric parse(String regex, Better better) {
    try {
      return new Metric(Pattern.compile(regex), better);
    } catch (PatternSyntaxException e) {
      throw new InputException(
          "--metric '" + regex + "' is no regular expression: " + e.getDescription(), e);
    }
  }

  /** Returns the last number in the line's last match, or in that match's first group. */
  OptionalDouble in(String line) {
    OptionalDouble last = OptionalDouble.empty();
    for (Matcher match = pattern.matcher(line); match.find(); ) {
      String text = match.group(Math.min(1, match.groupCount()));
      Matcher number = NUMBER.matcher(text == null ? "" : text);
      while (number.find()) {
        last = valueOf(number.group());
      }
    }
    return last;
  }

  /** Reads 1234.5, 1,234.5, 1234,5 and 1.234,5 alike. */
  private static OptionalDouble valueOf(String number) {
    String ungrouped =
        COMMAS_GROUP.matcher(number).matches()
            ? number.replace(",", "")
            : POINTS_GROUP.matcher(number).matches() ? number.replace(".", "") : number;
    try {
      return OptionalDouble.of(Double.parseDouble(ungrouped.replace(',', '.')));
    } catch (NumberFormatException notOne) {
      return OptionalDouble.empty();
    }
  }
}
