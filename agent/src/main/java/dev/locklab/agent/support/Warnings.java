package dev.locklab.agent.support;

import java.io.PrintStream;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** The agent's only output: single lines on standard error, each printed once. */
public final class Warnings {
  // Kept from the start. A program may later send System.err to a logger, whose code must not run
  // in the middle of loading a class.
  private final PrintStream err = System.err;
  private final Set<String> printed = ConcurrentHashMap.newKeySet();

  public void warn(String message) {
    if (printed.add(message)) {
      err.println("locklab: " + message.replaceAll("\\p{Cc}", " "));
    }
  }
}
