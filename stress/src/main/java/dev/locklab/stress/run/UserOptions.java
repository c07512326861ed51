package dev.locklab.stress.run;

import dev.locklab.harness.JvmOptions;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The user's JVM options, which every JVM of a check gets on its command line. */
record UserOptions(List<String> options) {
  /** Those of {@code JAVA_TOOL_OPTIONS} and its like. */
  static final UserOptions INHERITED = new UserOptions(JvmOptions.inherited());

  private static final String FILE_OF_OPTIONS = "@|-XX:VMOptionsFile=|-XX:Flags=";
  private static final Pattern READS_A_FILE =
      Pattern.compile(
          "(" + FILE_OF_OPTIONS + "|-javaagent:|-agentpath:|-Dlocklab\\.config=)([^=]+)(.*)");

  /** Returns these options and then {@code own}, for a JVM that runs in another folder. */
  List<String> before(List<String> own) {
    return Stream.concat(options.stream().map(UserOptions::withAbsolutePath), own.stream())
        .toList();
  }

  /** Returns whether an option names a garbage collector, or a file that could. */
  boolean mayChooseCollector() {
    return options.stream()
        .anyMatch(
            option ->
                option.matches(
                    "-XX:([+-]Use\\w+GC|\\+AggressiveHeap)|(" + FILE_OF_OPTIONS + ").*"));
  }

  /** Returns the options for a file that may be passed on, so without the values of secrets. */
  List<String> recorded() {
    return JvmOptions.withoutSecrets(options);
  }

  private static String withAbsolutePath(String option) {
    Matcher file = READS_A_FILE.matcher(option);
    return file.matches()
        ? file.group(1) + Path.of(file.group(2)).toAbsolutePath() + file.group(3)
        : option;
  }
}
