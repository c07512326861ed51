package dev.locklab.locks.spec;

import dev.locklab.locks.internal.Spelling;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * A checked spec: a name followed by {@code :key=value} options, such as {@code mcs:wait=park}.
 *
 * <p>Spaces around the parts do not matter, nor does letter case, except in a name with a dot,
 * which is a class name.
 */
public final class Spec {
  private final Map<String, String> values;
  private final String canonical;

  private Spec(Map<String, String> values, String canonical) {
    this.values = values;
    this.canonical = canonical;
  }

  /**
   * Returns the name in {@code text}, by which the caller finds the options for {@link #parse}.
   *
   * @throws SpecException if there is none
   */
  public static String nameOf(String text) {
    String name = partsOf(text).get(0);
    if (name.isEmpty()) {
      throw new SpecException("the name is missing");
    }
    return name.contains(".") ? name : name.toLowerCase(Locale.ROOT);
  }

  /**
   * Parses {@code text}, which may use the given options.
   *
   * @throws SpecException if an option is malformed, unknown, repeated or out of range
   */
  public static Spec parse(String text, List<Option> options) {
    Map<String, Option> known = new LinkedHashMap<>();
    options.forEach(option -> known.put(option.key(), option));
    SortedMap<String, String> values = new TreeMap<>();
    List<String> parts = partsOf(text.toLowerCase(Locale.ROOT));
    for (String part : parts.subList(1, parts.size())) {
      int equals = part.indexOf('=');
      if (equals < 0) {
        throw new SpecException("expected key=value after ':', not '" + part + "'");
      }
      String key = part.substring(0, equals).strip();
      Option option = known.get(key);
      if (option == null) {
        throw new SpecException(Spelling.unknown("option", key, known.keySet()));
      }
      if (values.put(key, option.check(part.substring(equals + 1).strip())) != null) {
        throw new SpecException("option " + key + " is given twice");
      }
    }
    StringBuilder canonical = new StringBuilder(nameOf(text));
    values.forEach((key, value) -> canonical.append(':').append(key).append('=').append(value));
    options.forEach(option -> values.putIfAbsent(option.key(), option.defaultValue()));
    return new Spec(values, canonical.toString());
  }

  /**
   * Parses {@code text}, whose name must be a key of {@code optionsByName}.
   *
   * @param kind what the names stand for, as an error should call it
   * @throws SpecException if the name is unknown or an option is bad
   */
  public static Spec parse(String kind, String text, Map<String, List<Option>> optionsByName) {
    List<Option> options = optionsByName.get(nameOf(text));
    if (options == null) {
      throw new SpecException(Spelling.unknown(kind, nameOf(text), optionsByName.keySet()));
    }
    return parse(text, options);
  }

  /** Returns the value of a declared number, or its default. */
  public int integer(String key) {
    return Integer.parseInt(choice(key));
  }

  /** Returns the value of a declared choice, or its default. */
  public String choice(String key) {
    String value = values.get(key);
    if (value == null) {
      throw new IllegalArgumentException(canonical + " declares no option " + key);
    }
    return value;
  }

  /** Returns the canonical form: the name, and the options that were given, sorted by key. */
  @Override
  public String toString() {
    return canonical;
  }

  private static List<String> partsOf(String text) {
    return Stream.of(Spelling.plainSpaces(text).split(":", -1)).map(String::strip).toList();
  }
}
