package dev.locklab.agent.profile;

import dev.locklab.locks.spec.SpecException;
import java.nio.file.Path;

/**
 * What the {@code locklab} command asks of the agent.
 *
 * @param folder where the agent is to leave its findings
 * @param order whether to watch the order in which sites are locked
 */
public record ProfileRequest(Path folder, boolean order) {
  private static final String PLAIN = "profile:";
  private static final String WITH_ORDER = "order:";

  /** Reads the text after the '=' in {@code -javaagent}. */
  public static ProfileRequest parse(String options) {
    if (!options.startsWith(PLAIN) && !options.startsWith(WITH_ORDER)) {
      throw new SpecException(
          "the agent takes no options, such as '" + options + "'; use -Dlocklab.swap=SPEC");
    }
    return new ProfileRequest(
        Path.of(options.substring(options.indexOf(':') + 1)), options.startsWith(WITH_ORDER));
  }

  /** Returns true for the first JVM to ask. A program may pass its options on to its children. */
  public boolean claim() {
    return folder.resolve("claimed").toFile().mkdir();
  }

  /** Returns the text that {@link #parse} reads. */
  public String asOptions() {
    return (order ? WITH_ORDER : PLAIN) + folder;
  }
}
