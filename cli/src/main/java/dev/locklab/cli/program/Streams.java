package dev.locklab.cli.program;

import java.io.IOException;

/** Connects a run's input and output. By default the program simply gets those of LockLab. */
public interface Streams {
  /** The default. */
  Streams INHERITED = new Streams() {};

  /** Starts the program. */
  default Process start(ProcessBuilder builder) throws IOException {
    return builder.inheritIO().start();
  }

  /** Called when the program has ended. */
  default void finish() throws IOException, InterruptedException {}
}
