package dev.locklab.benchmarks.plan;

import static dev.locklab.benchmarks.plan.Statement.DOUBLE_QUOTES;
import static dev.locklab.benchmarks.plan.Statement.SINGLE_QUOTES;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import com.fasterxml.jackson.dataformat.toml.TomlMapper;
import dev.locklab.harness.InputException;
import dev.locklab.locks.internal.Spelling;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads a statement as TOML. If it is not TOML, it is read again with straight quotes for curly
 * ones, with quotes around bare words, and with brackets around a list.
 */
final class LenientToml {
  private static final TomlMapper TOML = new TomlMapper();
  private static final int LONGEST_SHOWN = 60;
  private static final int LONGEST_LOOSE = 4000; // Matching ITEM can take quadratic time.
  private static final String QUOTES = DOUBLE_QUOTES + SINGLE_QUOTES;

  private static final Pattern SETTING =
      Pattern.compile("[Q]?([\\w -]++)[Q]?\\s*+=\\s*+(.*)".replace("Q", QUOTES), Pattern.DOTALL);

  /** Neither a list nor a string. It may hold apostrophes. */
  private static final Pattern BARE_TEXT =
      Pattern.compile("[^\\[{" + QUOTES + "][^\n" + DOUBLE_QUOTES + "]*+");

  /** Signs that bare text holds another language's comment, or has lost a quote or bracket. */
  private static final Pattern DOUBTFUL = Pattern.compile(";|\\s//|[\\]" + QUOTES + "]$");

  /** A string, or else a bare item of a list. */
  private static final Pattern ITEM =
      Pattern.compile(
          "(" + Statement.STRING + ")|[^\\s,\\[\\]{}Q][^\n,\\[\\]{}Q]*+".replace("Q", QUOTES));

  private LenientToml() {}

  /**
   * Returns a table with the statement's one key.
   *
   * @param place the file and the line, for the message
   * @throws InputException that says how to write the statement, if it has no plain meaning
   */
  static JsonNode read(Statement statement, String place) {
    String plain = Spelling.plainSpaces(statement.text()).strip();
    return parse(statement.text())
        .or(() -> parse(plain))
        .or(() -> parseLoosely(plain, statement.cutAtHash()))
        .orElseThrow(
            () ->
                new InputException(
                    place + ": not valid TOML: " + startOf(plain) + "; " + advice(plain)));
  }

  private static Optional<JsonNode> parse(String toml) {
    try {
      return Optional.of(TOML.readTree(toml));
    } catch (JacksonException e) {
      return Optional.empty(); // Its message, such as "Unknown token", would help nobody.
    }
  }

  private static Optional<JsonNode> parseLoosely(String text, boolean cutAtHash) {
    Matcher setting = SETTING.matcher(text);
    if (text.length() > LONGEST_LOOSE || !setting.matches() || setting.group(2).isEmpty()) {
      return Optional.empty();
    }
    String key = quoted(setting.group(1)) + " = ";
    String value = setting.group(2);
    if (BARE_TEXT.matcher(value).matches()) {
      return cutAtHash || DOUBTFUL.matcher(value).find()
          ? Optional.empty()
          : parse(key + quoted(value));
    }
    String items =
        ITEM.matcher(value)
            .replaceAll(
                item ->
                    Matcher.quoteReplacement(
                        item.group(1) == null ? quoted(item.group()) : straight(item.group())));
    return parse(key + items).or(() -> parse(key + "[" + items + "]"));
  }

  /** A string in JSON is one in TOML too. */
  private static String quoted(String bare) {
    return new TextNode(bare.strip()).toString();
  }

  private static String straight(String string) {
    char quote = DOUBLE_QUOTES.indexOf(string.charAt(0)) >= 0 ? '"' : '\'';
    return quote + string.substring(1, string.length() - 1) + quote;
  }

  private static String startOf(String text) {
    String line = text.lines().findFirst().orElse("");
    return line.length() > LONGEST_SHOWN ? line.substring(0, LONGEST_SHOWN) + "..." : line;
  }

  private static String advice(String text) {
    if (text.startsWith("[")) {
      return "write [[matrix]] alone on its line";
    }
    Matcher setting = SETTING.matcher(text);
    if (!setting.matches()) {
      return "write a setting as key = value, and start a comment with #";
    }
    String value = setting.group(2);
    if (value.isEmpty()) {
      return "put a value after the =, on the same line";
    }
    if (value.contains("\\")) {
      return "a backslash starts an escape, so write / or put the text in 'single quotes'";
    }
    if (value.startsWith("[") || value.endsWith("]")) {
      return "write a list as [\"a\", \"b\"] or [1, 2], with its commas and both brackets";
    }
    return "put the whole value in one pair of \"straight quotes\", and start a comment with #";
  }
}
