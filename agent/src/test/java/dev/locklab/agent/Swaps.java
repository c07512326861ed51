package dev.locklab.agent;

import java.lang.management.LockInfo;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.locks.Lock;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What the tests of swapped locks share. */
final class Swaps {
  static final String JDK = "ReentrantLock$NonfairSync";
  static final String JDK_FAIR = "ReentrantLock$FairSync";
  static final String ADAPTIVE = "AdaptiveLock";

  private Swaps() {}

  /** Returns the class that really does the locking, as a thread dump names it. */
  static String algorithmOf(Lock lock) {
    lock.lock();
    try {
      return held();
    } finally {
      lock.unlock();
    }
  }

  /** Looks while the queue is drained, which it does under its lock. */
  static <T> String algorithmOf(BlockingQueue<T> queue, T element) {
    var spy =
        new ArrayList<T>() {
          String held;

          @Override
          public boolean add(T drained) {
            held = held();
            return true;
          }
        };
    queue.add(element);
    queue.drainTo(spy);
    return spy.held;
  }

  /** Returns the simple names of the synchronizers that a thread dump shows this thread holding. */
  static String held() {
    long[] self = {Thread.currentThread().getId()};
    LockInfo[] held =
        ManagementFactory.getThreadMXBean()
            .getThreadInfo(self, false, true)[0]
            .getLockedSynchronizers();
    return Stream.of(held)
        .map(lock -> lock.getClassName().replaceAll(".*\\.", ""))
        .filter(name -> !name.equals("ThreadPoolExecutor$Worker"))
        .sorted()
        .collect(Collectors.joining(" "));
  }

  static void until(BooleanSupplier condition) throws InterruptedException {
    while (!condition.getAsBoolean()) {
      Thread.sleep(1);
    }
  }

  static void inParallel(int threads, Callable<?> task) throws Exception {
    inParallel(Executors.newFixedThreadPool(threads), threads, task);
  }

  static <T> void inParallel(ExecutorService pool, int tasks, Callable<T> task) throws Exception {
    try {
      List<Future<T>> results = pool.invokeAll(Collections.nCopies(tasks, task));
      for (Future<T> result : results) {
        result.get();
      }
    } finally {
      pool.shutdownNow();
    }
  }
}
