package dev.locklab.harness;

import java.util.List;
import java.util.stream.Collectors;

/** Writes commands for people to paste. Nothing here is ever run through a shell. */
public final class Shell {
  private Shell() {}

  /** Joins words, quoting those that a POSIX shell would interpret. */
  public static String join(List<String> words) {
    return words.stream()
        .map(word -> word.matches("[\\w./:=,@+-]+") ? word : "'" + word.replace("'", "'\\''") + "'")
        .collect(Collectors.joining(" "));
  }
}
