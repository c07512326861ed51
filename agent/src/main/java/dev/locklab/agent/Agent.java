package dev.locklab.agent;

import dev.locklab.agent.profile.ProfileRequest;
import dev.locklab.agent.rewrite.Bridge;
import dev.locklab.agent.support.Warnings;
import dev.locklab.agent.swap.Rules;
import dev.locklab.locks.spec.SpecException;
import java.io.IOException;
import java.lang.instrument.Instrumentation;
import java.lang.instrument.UnmodifiableClassException;
import org.jspecify.annotations.Nullable;

/**
 * The entry point. Without options it swaps, and with those of a {@link ProfileRequest} it
 * profiles. A program that is profiled while it swaps comes here twice.
 *
 * <p>No signature here may name {@link Sites}: the JVM would load it before the bridge exists.
 */
public final class Agent {
  private static final int BAD_INPUT = 2;
  private static final Warnings WARNINGS = new Warnings();

  private Agent() {}

  /** Called by the JVM before the program's {@code main}. */
  public static void premain(@Nullable String options, Instrumentation instrumentation) {
    try {
      if (options != null && !options.isEmpty()) {
        Bridge.install(instrumentation);
        Sites.of(instrumentation, WARNINGS).profile(ProfileRequest.parse(options));
        return;
      }
      Rules rules = Rules.fromSettings(WARNINGS);
      if (!rules.isEmpty()) {
        Bridge.install(instrumentation);
        Sites.of(instrumentation, WARNINGS).swap(rules);
      }
    } catch (SpecException e) {
      stop(String.valueOf(e.getMessage()));
    } catch (IOException | ReflectiveOperationException | UnmodifiableClassException e) {
      stop("the agent cannot start: " + e);
    }
  }

  /** An exception from {@code premain} would abort the JVM, with pages of output. */
  private static void stop(String reason) {
    WARNINGS.warn(reason);
    System.exit(BAD_INPUT);
  }
}
