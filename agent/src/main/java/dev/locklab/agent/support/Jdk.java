package dev.locklab.agent.support;

import static java.lang.StackWalker.Option.RETAIN_CLASS_REFERENCE;
import static java.lang.StackWalker.Option.SHOW_HIDDEN_FRAMES;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Tells the JDK's locks, which the agent leaves alone, from the program's. */
public final class Jdk {
  /** The only classes of the JDK that can be sites. */
  public static final Set<String> QUEUES =
      Set.of(
          "java.util.concurrent.ArrayBlockingQueue",
          "java.util.concurrent.DelayQueue",
          "java.util.concurrent.LinkedBlockingDeque",
          "java.util.concurrent.LinkedBlockingQueue",
          "java.util.concurrent.PriorityBlockingQueue");

  /** The code that can stand between a queue's constructor and whoever asked for the queue. */
  private static final List<String> GO_BETWEENS =
      List.of(
          "java.util.concurrent.Executors",
          "java.lang.invoke.",
          "java.lang.reflect.",
          "jdk.internal.reflect.");

  private Jdk() {}

  /** Libraries also have modules named {@code java.*}, but not in the JDK's class loaders. */
  public static boolean owns(Module module) {
    ClassLoader loader = module.getClassLoader();
    return module.isNamed()
        && (loader == null
            || loader.equals(ClassLoader.getPlatformClassLoader())
            || module.getName().startsWith("jdk."));
  }

  /** Returns who asked for the queue that this thread is constructing, unless the JDK did. */
  public static Optional<String> programMakingQueue() {
    // A method reference such as DelayQueue::new leaves only a hidden frame of its author.
    return StackWalker.getInstance(Set.of(RETAIN_CLASS_REFERENCE, SHOW_HIDDEN_FRAMES))
        .walk(frames -> firstBehindQueue(frames.map(StackWalker.StackFrame::getDeclaringClass)))
        .filter(caller -> !owns(caller.getModule()))
        .map(Class::getName);
  }

  private static Optional<Class<?>> firstBehindQueue(Stream<Class<?>> callers) {
    return callers
        .dropWhile(caller -> !QUEUES.contains(caller.getName()))
        .dropWhile(Jdk::isGoBetween)
        .findFirst();
  }

  private static boolean isGoBetween(Class<?> caller) {
    return QUEUES.contains(caller.getName())
        || GO_BETWEENS.stream().anyMatch(caller.getName()::startsWith);
  }
}
