package dev.locklab.locks.spec;

import java.util.List;
import java.util.stream.Stream;

/** One {@code key=value} that a spec may carry: a whole number in a range, or one of some words. */
public final class Option {
  private final String key;
  private final String defaultValue;
  private final List<String> choices;
  private final int min;
  private final int max;

  private Option(String key, String defaultValue, List<String> choices, int min, int max) {
    this.key = key;
    this.defaultValue = defaultValue;
    this.choices = choices;
    this.min = min;
    this.max = max;
  }

  /** Declares a whole number from {@code min} to {@code max}. The key is in lower case. */
  public static Option integer(String key, int min, int max, int defaultValue) {
    return new Option(key, Integer.toString(defaultValue), List.of(), min, max);
  }

  /** Declares a choice of words. The key and the words are in lower case. */
  public static Option choice(String key, String defaultValue, String... others) {
    List<String> choices = Stream.concat(Stream.of(defaultValue), Stream.of(others)).toList();
    return new Option(key, defaultValue, choices, 0, 0);
  }

  /** Returns the key. */
  public String key() {
    return key;
  }

  /** Returns the words of a choice, the default first; none for a number. */
  public List<String> choices() {
    return choices;
  }

  /** Returns the key with its range and default, as in {@code spins=0..1000 (100)}. */
  @Override
  public String toString() {
    String range = choices.isEmpty() ? min + ".." + max : String.join("|", choices);
    return key + "=" + range + " (" + defaultValue + ")";
  }

  String defaultValue() {
    return defaultValue;
  }

  /** Returns the canonical form of a value. */
  String check(String value) {
    if (choices.contains(value)) {
      return value;
    }
    if (choices.isEmpty() && value.matches("[+-]?[0-9]{1,18}")) {
      long number = Long.parseLong(value);
      if (number >= min && number <= max) {
        return Long.toString(number);
      }
    }
    String range =
        choices.isEmpty()
            ? "a whole number from " + min + " to " + max
            : "one of " + String.join(", ", choices);
    throw new SpecException(key + " must be " + range + ", not '" + value + "'");
  }
}
