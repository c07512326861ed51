package dev.locklab.agent.profile;

import dev.locklab.agent.findings.Blocked;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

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

  /** Returns the innermost frames of another thread's stack. */
  static List<String> of(StackTraceElement[] frames) {
    return Stream.of(frames)
        .filter(frame -> !isAgent(frame.getClassName()))
        .limit(Callers.DEPTH)
        .map(each -> frame(each.getClassName(), each.getMethodName(), each.getLineNumber()))
        .toList();
  }

  /** Returns the threads that are waiting for a monitor now, unless it is to shut down. */
  static List<Blocked> blocked() {
    List<Blocked> blocked = new ArrayList<>();
    Thread.getAllStackTraces()
        .forEach(
            (thread, frames) -> {
              if (thread.getState() == Thread.State.BLOCKED && frames.length > 0) {
                blocked.add(new Blocked(frames[0].getClassName(), thread.getName(), of(frames)));
              }
            });
    blocked.removeIf(each -> isProfiler(each.site()) || each.site().equals("java.lang.Shutdown"));
    return blocked;
  }

  static boolean isProfiler(String className) {
    return isAgent(className) || className.startsWith("jdk.jfr.");
  }

  static String frame(String className, String method, int line) {
    return className + "." + method + (line > 0 ? ":" + line : "");
  }

  private static boolean isAgent(String className) {
    return className.startsWith("locklab.shaded.")
        || className.startsWith("java.util.concurrent.locks.Swapped");
  }
}
