package dev.locklab.benchmarks.plan;

import dev.locklab.harness.InputException;
import dev.locklab.locks.internal.Spelling;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** The keys of an experiment file, which are also the flags of {@code locklab bench}. */
public enum Key {
  TITLE(Type.TEXT, false),
  QUESTION(Type.TEXT, false),
  PRESET(Type.TEXT, false),
  CLASSPATH(Type.TEXT, false),
  OUT(Type.TEXT, false),
  FORKS(1, 100, false),
  JVM_ARG(Type.TEXTS, false),
  PROFILER(Type.TEXTS, false),
  LOCKS(Type.NAMES, true),
  STRUCTURES(Type.NAMES, true),
  WORKLOAD(Type.NAMES, true),
  THREADS(1, 10_000, true),
  THREADS_PER_CORE(1, 64, true),
  INSIDE(0, 1_000_000_000, true),
  OUTSIDE(0, 1_000_000_000, true),
  READS(0, 100, true),
  SIZE(0, 10_000_000, true),
  OPERATIONS(0, 100_000_000, true),
  WINDOW(10, 60_000, true),
  VIRTUAL(Type.SWITCH, true),
  AGED(Type.SWITCH, true),
  FRESH(Type.SWITCH, true);

  /** What a key's values are. */
  enum Type {
    TEXT("a string"),
    TEXTS("a list of strings"),
    NAMES("a list of strings"),
    NUMBERS("a whole number or a list of them"),
    SWITCH("true or false");

    final String description;

    Type(String description) {
      this.description = description;
    }
  }

  final Type type;
  final boolean allowedInMatrix;
  private final int min;
  private final int max;

  Key(Type type, boolean allowedInMatrix) {
    this(type, 0, 0, allowedInMatrix);
  }

  Key(int min, int max, boolean allowedInMatrix) {
    this(Type.NUMBERS, min, max, allowedInMatrix);
  }

  Key(Type type, int min, int max, boolean allowedInMatrix) {
    this.type = type;
    this.min = min;
    this.max = max;
    this.allowedInMatrix = allowedInMatrix;
  }

  /** Checks values, and splits lists at their commas. {@code place} names the flag or key. */
  List<String> check(List<String> values, String place) {
    if (type != Type.NAMES && type != Type.NUMBERS) {
      return values;
    }
    List<String> parts =
        values.stream()
            .flatMap(value -> Stream.of(Spelling.plainSpaces(value).split(",", -1)))
            .map(String::strip)
            .toList();
    if (parts.isEmpty() || parts.contains("")) {
      throw new InputException(place + " has an empty value");
    }
    if (parts.size() > 1 && !allowedInMatrix) {
      throw new InputException(place + " takes one value");
    }
    for (String part : parts) {
      if (type == Type.NUMBERS && !inRange(part)) {
        throw new InputException(
            place + " must be a whole number from " + min + " to " + max + ", not '" + part + "'");
      }
    }
    return parts;
  }

  /** Leading zeros are refused: in 1,000 they betray a thousands separator. */
  private boolean inRange(String text) {
    return text.matches("0|[1-9][0-9]{0,17}")
        && Long.parseLong(text) >= min
        && Long.parseLong(text) <= max;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
