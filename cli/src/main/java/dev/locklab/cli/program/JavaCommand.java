package dev.locklab.cli.program;

import dev.locklab.harness.InputException;
import java.util.ArrayList;
import java.util.List;

/** A command that starts a JVM, word by word. No shell ever sees it. */
public record JavaCommand(List<String> words) {
  /** Refuses any other command, since it would not understand the agent's option. */
  public JavaCommand {
    if (!words.get(0).matches("(?is)(.*[/\\\\])?javaw?(\\.exe)?")) {
      throw new InputException(
          "the command must start with java, as in '-- java -jar shop.jar', not with '"
              + words.get(0)
              + "'");
    }
    if (words.size() == 1) {
      throw new InputException("the command names no program, as in '-- java -jar shop.jar'");
    }
  }

  /** Returns the words with more JVM options, ahead of the command's own. */
  public List<String> with(List<String> options) {
    List<String> all = new ArrayList<>(words);
    all.addAll(1, options);
    return all;
  }
}
