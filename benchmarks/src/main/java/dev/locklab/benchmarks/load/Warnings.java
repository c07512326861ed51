package dev.locklab.benchmarks.load;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.locklab.harness.ChildJvm;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reasons to doubt some figures. A fork writes them to its log. */
public final class Warnings {
  private static final String PREFIX = "locklab: warning: ";

  /** Ours, and the agent's about a site that it did not swap. */
  private static final Pattern LINE =
      Pattern.compile(PREFIX + ".*|locklab: .* keeps the JDK's lock.*");

  private Warnings() {}

  /** Called in a fork. */
  public static void give(String warning) {
    System.err.println(PREFIX + warning);
  }

  /** Returns the distinct warnings in the logs under a folder. */
  public static List<String> in(Path logs) throws IOException {
    Set<String> warnings = new TreeSet<>();
    try (Stream<Path> files = Files.walk(logs)) {
      for (Path log : files.filter(file -> file.endsWith(ChildJvm.LOG)).toList()) {
        LINE.matcher(new String(Files.readAllBytes(log), UTF_8))
            .results()
            .forEach(match -> warnings.add(match.group()));
      }
    }
    return List.copyOf(warnings);
  }
}
