package dev.locklab.harness;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/**
 * The options that the environment gives to every JVM. A {@link ChildJvm} does not inherit them,
 * since they could clash with its own. Callers pass them on to the JVMs that run the user's locks.
 */
public final class JvmOptions {
  /** The variables, from the weakest to the strongest. */
  static final List<String> VARIABLES =
      List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS");

  private static final Pattern WORD = Pattern.compile("(?:\"[^\"]*+\"|'[^']*+'|\\S)++");
  private static final Pattern QUOTED = Pattern.compile("([\"'])(.*?)\\1");
  private static final Pattern SECRET =
      Pattern.compile("(?is)^((?:--jvm-arg=)?-D[^=]*(?:password|secret|token)[^=]*=).*");

  private JvmOptions() {}

  /** Returns the options in the order in which a JVM reads them. */
  public static List<String> inherited() {
    return of(System.getenv());
  }

  /** Returns options for a file that may be passed on, so without the values of secrets. */
  public static List<String> withoutSecrets(Collection<String> options) {
    return options.stream().map(option -> SECRET.matcher(option).replaceFirst("$1***")).toList();
  }

  static List<String> of(Map<String, String> environment) {
    return VARIABLES.stream()
        .flatMap(variable -> WORD.matcher(environment.getOrDefault(variable, "")).results())
        .map(MatchResult::group)
        .map(word -> QUOTED.matcher(word).replaceAll("$2"))
        .toList();
  }
}
