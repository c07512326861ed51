package dev.locklab.benchmarks.plan;

import dev.locklab.harness.InputException;
import dev.locklab.locks.internal.Spelling;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** Checked values by key, each with the place where it was set. */
public final class Settings {
  private static final List<List<Key>> TWO_WAYS_TO_ONE_AXIS =
      List.of(List.of(Key.THREADS, Key.THREADS_PER_CORE), List.of(Key.AGED, Key.FRESH));

  private record Value(List<String> items, String place) {}

  private final Map<Key, Value> values = new EnumMap<>(Key.class);

  /**
   * Sets a key.
   *
   * @param place the flag, or the file and key, for error messages
   * @throws InputException if a value is out of range
   */
  public Settings set(Key key, List<String> items, String place) {
    values.put(key, new Value(key.check(items, place), place));
    return this;
  }

  /** Returns these settings, with {@code fallback} for the keys that they lack. */
  Settings over(Settings fallback) {
    Settings merged = new Settings();
    merged.values.putAll(fallback.values);
    for (List<Key> axis : TWO_WAYS_TO_ONE_AXIS) {
      if (axis.stream().anyMatch(this::has)) {
        axis.forEach(merged.values::remove);
      }
    }
    merged.values.putAll(values);
    return merged;
  }

  boolean has(Key key) {
    return values.containsKey(key);
  }

  /** Parses each value of a key, and names the place in any error. */
  <T> List<T> parse(Key key, Function<String, T> parser, String... defaults) {
    Value value = values.getOrDefault(key, new Value(List.of(defaults), "the default " + key));
    try {
      return value.items().stream().map(parser).toList();
    } catch (IllegalArgumentException e) {
      throw new InputException(value.place() + ": " + e.getMessage(), e);
    }
  }

  List<String> texts(Key key) {
    return parse(key, text -> text);
  }

  Optional<String> text(Key key) {
    return texts(key).stream().findFirst();
  }

  List<Integer> numbers(Key key, int fallback) {
    return parse(key, Integer::valueOf, Integer.toString(fallback));
  }

  boolean isOn(Key key) {
    return texts(key).contains("true");
  }

  /** Structures are aged, unless {@code fresh} is on or {@code aged} is off. */
  boolean isAged() {
    if (has(Key.AGED) && has(Key.FRESH) && isOn(Key.AGED) == isOn(Key.FRESH)) {
      throw new InputException("aged and fresh contradict each other; give one of them");
    }
    return has(Key.AGED) ? isOn(Key.AGED) : !isOn(Key.FRESH);
  }

  <E extends Enum<E>> List<E> choices(Key key, E fallback) {
    Map<String, E> byName = new LinkedHashMap<>();
    EnumSet.allOf(fallback.getDeclaringClass()).forEach(each -> byName.put(each.toString(), each));
    return parse(
        key,
        text ->
            Optional.ofNullable(
                    byName.get(Spelling.plainSpaces(text).strip().toLowerCase(Locale.ROOT)))
                .orElseThrow(
                    () ->
                        new IllegalArgumentException(
                            Spelling.unknown(key.toString(), text, byName.keySet()))),
        fallback.toString());
  }
}
