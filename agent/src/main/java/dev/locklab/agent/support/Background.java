package dev.locklab.agent.support;

import java.util.concurrent.Callable;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;

/**
 * The agent's threads. They stay out of the main group, which {@code Thread.activeCount} counts.
 */
public final class Background {
  private Background() {}

  /** Returns a daemon thread that has not started. */
  public static Thread thread(String name, Runnable task) {
    Thread thread = new Thread(Thread.currentThread().getThreadGroup().getParent(), task, name);
    thread.setDaemon(true);
    return thread;
  }

  public static <T> Future<T> start(String name, Callable<T> task) {
    FutureTask<T> result = new FutureTask<>(task);
    thread(name, result).start();
    return result;
  }
}
