package dev.locklab.harness;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;

/** A copy of the agent, which the runnable jar carries inside it. */
public record AgentJar(Path file) {
  /** The file's name. */
  public static final String NAME = "locklab-agent.jar";

  /** Writes the agent to {@code folder}. */
  public static AgentJar copyTo(Path folder) throws IOException {
    try (InputStream in = AgentJar.class.getResourceAsStream("/" + NAME)) {
      if (in == null) {
        throw new IOException(NAME + " is not on the class path; run LockLab from locklab.jar");
      }
      Output.write(folder.resolve(NAME), in.readAllBytes());
    }
    return new AgentJar(folder.resolve(NAME).toAbsolutePath());
  }

  /** Returns the JVM option that starts the agent. */
  public String option() {
    if (file.toString().contains("=")) {
      throw new InputException("the JVM cannot load an agent from a path with '=': " + file);
    }
    return "-javaagent:" + file;
  }
}
