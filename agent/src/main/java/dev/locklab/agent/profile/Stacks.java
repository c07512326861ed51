package dev.locklab.agent.profile;

import java.util.List;

/** Stacks as text, without the agent's own frames. */
final class Stacks {
  private static final StackWalker WALKER = StackWalker.getInstance();

  private Stacks() {}

  /** Returns up to {@code depth} frames of the calling thread, innermost first. */
  static List<String> current(int depth) {
    return WALKER.walk(
        frames ->
            frames
                .filter(frame -> !isAgent(frame.getClassName()))
                .limit(depth)
                .map(each -> frame(each.getClassName(), each.getMethodName(), each.getLineNumber()))
                .toList());
  }

  static String frame(String className, String method, int line) {
    return className + "." + method + (line > 0 ? ":" + line : "");
  }

  static boolean isAgent(String className) {
    return className.startsWith("locklab.shaded.")
        || className.startsWith("java.util.concurrent.locks.Swapped");
  }
}
