package dev.locklab.benchmarks.plan;

import dev.locklab.locks.internal.Spelling;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * One setting or table header of an experiment file, without its comments. Each is read alone, so
 * that a mistake has an exact line, and a loosely written one cannot change what the others mean.
 *
 * @param line where it starts; a list or a string may go on over more lines
 * @param cutAtHash whether it ended at a {@code #} that may have been text, as in {@code Run #2}
 */
record Statement(int line, String text, boolean cutAtHash) {
  /** The straight double quote, and those that word processors put in its place. */
  static final String DOUBLE_QUOTES = "\"“”„«»";

  /** The same for the single quote. */
  static final String SINGLE_QUOTES = "'‘’‚";

  /** Matches a string. TOML's own four forms come first, so valid TOML keeps its meaning. */
  static final String STRING =
      String.join(
          "|",
          "\"\"\"(?:[^\"\\\\]|\\\\[\\s\\S]|\"(?!\"\"))*+\"{3,5}",
          "'''(?:[^']|'(?!''))*+'{3,5}",
          "\"(?:[^\"\\\\\n]|\\\\.)*+\"",
          "'[^'\n]*+'",
          "[Q][^Q\n]*+[Q]".replace("Q", DOUBLE_QUOTES),
          "[Q][^Q\n]*+[Q]".replace("Q", SINGLE_QUOTES));

  /** Jackson reads a number of 19 digits wrongly: 1000000000000000100 becomes 100. */
  private static final Pattern HUGE_NUMBER = Pattern.compile("[+-]?\\d(?:_?\\d){18,}+");

  /** An empty line, or the fence that is copied with an example from a Markdown page. */
  private static final Pattern SAYS_NOTHING = Pattern.compile("|```\\w*");

  private static final Pattern TOKEN =
      Pattern.compile(STRING + "|#[^\n]*+|\\\\\"|[\\w.:+-]++|[\\s\\S]", Pattern.UNIX_LINES);

  /** Splits a file. A huge number is put in quotes, so that it reaches the range check intact. */
  static List<Statement> split(String file) {
    List<Statement> statements = new ArrayList<>();
    StringBuilder text = new StringBuilder();
    int line = 1;
    int start = 1;
    int openBrackets = 0;
    boolean cutAtHash = false;
    for (Matcher found = TOKEN.matcher(file + "\n"); found.find(); ) {
      String token = found.group();
      line += (int) token.chars().filter(each -> each == '\n').count();
      if (token.startsWith("#")) {
        cutAtHash = !token.startsWith("# ") || text.isEmpty() || !endsInSpace(text);
      } else if (token.equals("\n") && (openBrackets <= 0 || found.end() > file.length())) {
        if (!SAYS_NOTHING.matcher(Spelling.plainSpaces(text.toString()).strip()).matches()) {
          statements.add(new Statement(start, text.toString().strip(), cutAtHash));
        }
        text.setLength(0);
        start = line;
        openBrackets = 0;
        cutAtHash = false;
      } else {
        openBrackets += token.equals("[") ? 1 : token.equals("]") ? -1 : 0;
        text.append(HUGE_NUMBER.matcher(token).matches() ? '"' + token + '"' : token);
      }
    }
    return statements;
  }

  private static boolean endsInSpace(CharSequence text) {
    return Character.isWhitespace(text.charAt(text.length() - 1));
  }

  /** Returns whether this is a table's header, such as {@code [[matrix]]}. */
  boolean isHeader() {
    return Spelling.plainSpaces(text).strip().startsWith("[");
  }
}
