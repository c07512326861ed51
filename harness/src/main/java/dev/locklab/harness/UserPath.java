package dev.locklab.harness;

import java.io.File;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a path as a user typed it where no shell expands it, such as in a file or in quotes. */
public final class UserPath {
  private static final String SLASH = "[/" + Pattern.quote(File.separator) + "]";
  private static final Pattern HOME = Pattern.compile("(~|\\$HOME|\\$\\{HOME})(" + SLASH + "+|$)");
  private static final Pattern OTHERS_HOME = Pattern.compile("~[a-zA-Z][\\w.-]*" + SLASH);
  private static final Pattern CONTROL = Pattern.compile("\\p{Cc}");

  private UserPath() {}

  /**
   * Returns the path, in which a leading {@code ~} or {@code $HOME} is the home folder. Any other
   * relative path stays relative.
   *
   * @throws InputException if the text holds a control character, or is no path on this system
   */
  public static Path parse(String text) {
    if (CONTROL.matcher(text).find()) {
      String shown =
          CONTROL.matcher(text).replaceAll(found -> "<" + nameOf(found.group().charAt(0)) + ">");
      throw new InputException(
          "the path '" + shown + "' holds a control character; put / between its folders");
    }
    if (OTHERS_HOME.matcher(text).lookingAt()) {
      throw new InputException(
          "the path '%s' starts with ~name; write ~/ for your home folder, or else the full path"
              .formatted(text));
    }
    Matcher home = HOME.matcher(text);
    try {
      return home.lookingAt() ? home().resolve(text.substring(home.end())) : Path.of(text);
    } catch (InvalidPathException e) {
      throw new InputException("'" + text + "' is not a path: " + e.getReason(), e);
    }
  }

  /** A shell goes by the variable, which the JVM's property does not follow. */
  private static Path home() {
    String variable = System.getenv("HOME");
    return Path.of(
        variable == null || variable.isEmpty() ? System.getProperty("user.home") : variable);
  }

  private static String nameOf(char control) {
    return switch (control) {
      case '\n' -> "newline";
      case '\r' -> "return";
      case '\t' -> "tab";
      default -> "U+%04X".formatted((int) control);
    };
  }
}
