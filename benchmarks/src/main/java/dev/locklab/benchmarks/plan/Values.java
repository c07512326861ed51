package dev.locklab.benchmarks.plan;

import static java.util.Map.entry;

import com.fasterxml.jackson.databind.JsonNode;
import dev.locklab.harness.InputException;
import dev.locklab.harness.UserPath;
import dev.locklab.locks.internal.Spelling;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Turns a value of an experiment file into the words that the key's flag would take. */
final class Values {
  private static final Set<String> ON = Set.of("true", "yes", "on");
  private static final Set<String> OFF = Set.of("false", "no", "off");

  private static final Map<String, Long> IN_NANOS =
      Map.ofEntries(
          entry("ns", 1L),
          entry("us", 1000L),
          entry("\u00b5s", 1000L), // The micro sign.
          entry("\u03bcs", 1000L), // The Greek letter.
          entry("ms", 1_000_000L),
          entry("s", 1_000_000_000L));

  /** What each unit is worth in the key's own. */
  private static final Map<Key, Map<String, Long>> UNITS =
      Map.ofEntries(
          entry(Key.INSIDE, IN_NANOS),
          entry(Key.OUTSIDE, IN_NANOS),
          entry(Key.WINDOW, Map.of("ms", 1L, "s", 1000L)),
          entry(Key.READS, Map.of("%", 1L)));

  /** Three decimals are left out, since 1.500 is 1500 in much of the world. */
  private static final Pattern AMOUNT =
      Pattern.compile("((?:0|[1-9][\\d_]{0,30})(?:\\.\\d\\d?)?) *([\\p{L}%]*)");

  /** Such as 1,500 and 1,5 ms, which may be one number or two. */
  private static final Pattern COMMA_IN_NUMBER =
      Pattern.compile("[1-9]\\d{0,2}(?:,\\d{3})++|\\d++,[\\d,]++ *[\\p{L}%]++");

  /** Such as 1, 2, 5 ms, in which the unit may be meant for all. */
  private static final Pattern SHARED_UNIT =
      Pattern.compile("(?iu)(?<![\\d._])[1-9][\\d_]*+ *,[ \\d._]++[mu\u00b5]?s");

  private Values() {}

  /**
   * Converts a value. {@link Key#check} then checks the range.
   *
   * @param place the file, line and key, for the message
   */
  static List<String> of(Key key, JsonNode value, String place) {
    boolean listed = value.isArray() && key.type != Key.Type.TEXT && key.type != Key.Type.SWITCH;
    List<JsonNode> items = listed ? value.valueStream().toList() : List.of(value);
    List<String> words = items.stream().flatMap(item -> wordsOf(key, item, place)).toList();
    if (key.type == Key.Type.NUMBERS && SHARED_UNIT.matcher(joined(items)).find()) {
      throw new InputException(place + " has numbers with and without a unit; give each its own");
    }
    return words;
  }

  private static String joined(List<JsonNode> items) {
    return items.stream().map(JsonNode::asText).collect(Collectors.joining(","));
  }

  private static Stream<String> wordsOf(Key key, JsonNode item, String place) {
    String text = item.asText();
    String plain = Spelling.plainSpaces(text).strip().toLowerCase(Locale.ROOT);
    boolean fits =
        switch (key.type) {
          case TEXT, TEXTS, NAMES -> item.isTextual();
          case NUMBERS -> item.isIntegralNumber() || item.isTextual();
          case SWITCH -> ON.contains(plain) || OFF.contains(plain);
        };
    if (!fits) {
      String shown = item.isFloatingPointNumber() ? "a decimal number" : item.toString();
      throw new InputException(place + " must be " + key.type.description + ", not " + shown);
    }
    if (key == Key.OUT || key == Key.CLASSPATH) {
      checkPath(text, place);
    }
    return switch (key.type) {
      case TEXT, TEXTS, NAMES -> Stream.of(text);
      case NUMBERS -> numbersOf(key, plain, place);
      case SWITCH -> Stream.of(Boolean.toString(ON.contains(plain)));
    };
  }

  private static void checkPath(String text, String place) {
    try {
      UserPath.parse(text);
    } catch (InputException e) {
      boolean escaped = text.chars().anyMatch(Character::isISOControl);
      throw new InputException(
          place + ": " + e.getMessage() + (escaped ? ", since a backslash starts an escape" : ""),
          e);
    }
  }

  private static Stream<String> numbersOf(Key key, String text, String place) {
    if (COMMA_IN_NUMBER.matcher(text).matches()) {
      throw new InputException(
          "%s: %s may be one number or several; write one as 1500 or 1.5ms, and several as [1, 500]"
              .formatted(place, text));
    }
    return Stream.of(text.split(",", -1)).map(part -> inOwnUnit(key, part.strip()));
  }

  /** Returns what it does not understand unchanged, for the range check to refuse. */
  private static String inOwnUnit(Key key, String text) {
    Matcher amount = AMOUNT.matcher(text);
    if (!amount.matches()) {
      return text;
    }
    String number = amount.group(1).replace("_", "");
    String unit = amount.group(2);
    if (unit.isEmpty()) {
      return number;
    }
    Long worth = UNITS.getOrDefault(key, Map.of()).get(unit);
    return worth == null
        ? text
        : new BigDecimal(number)
            .multiply(BigDecimal.valueOf(worth))
            .stripTrailingZeros()
            .toPlainString();
  }
}
