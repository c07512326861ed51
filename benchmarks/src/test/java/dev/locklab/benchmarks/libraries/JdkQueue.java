package dev.locklab.benchmarks.libraries;

import java.util.Queue;
import java.util.concurrent.ArrayBlockingQueue;

/** Adds an element to an {@code ArrayBlockingQueue}, and removes one. */
public final class JdkQueue implements LibraryWorkload.Use {
  private final Queue<String> queue = new ArrayBlockingQueue<>(10_000);

  @Override
  public void run() {
    queue.add("order");
    queue.remove();
  }

  @Override
  public void check() {
    LibraryWorkload.expect("the queue's size", queue.size(), 0);
  }
}
