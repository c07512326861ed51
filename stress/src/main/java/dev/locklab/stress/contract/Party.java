package dev.locklab.stress.contract;

import static java.util.concurrent.TimeUnit.MICROSECONDS;
import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;

import java.lang.management.ManagementFactory;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Another thread in a check. Every wait for it has a deadline. */
final class Party<T> {
  static final long PATIENCE_SECONDS = 10;

  /** A thread that has used this much CPU on one call has reached its waiting loop. */
  private static final long SURELY_SPINNING_NANOS = MILLISECONDS.toNanos(30);

  /** Code without a result. */
  interface Action {
    void run() throws Exception;
  }

  private final FutureTask<T> task;
  private final Thread thread;

  private Party(Callable<T> body) {
    task = new FutureTask<>(body);
    thread = new Thread(task, "party");
    thread.setDaemon(true);
  }

  static <T> Party<T> call(Callable<T> body) {
    Party<T> party = new Party<>(body);
    party.thread.start();
    return party;
  }

  static Party<Boolean> run(Action body) {
    return call(
        () -> {
          body.run();
          return true;
        });
  }

  /** Waits until the thread sleeps or spins, and fails if it finishes instead. */
  Party<T> blocked() throws Exception {
    until(
        "a thread to start waiting",
        () ->
            task.isDone()
                || (LockSupport.getBlocker(thread) != null
                    && thread.getState() != Thread.State.RUNNABLE)
                || ManagementFactory.getThreadMXBean().getThreadCpuTime(thread.getId())
                    > SURELY_SPINNING_NANOS
                || sleepsForAWhile());
    if (task.isDone()) {
      throw new AssertionError("a call that had to wait returned " + result());
    }
    return this;
  }

  /** For locks that sleep without a blocker, or on a monitor. */
  private boolean sleepsForAWhile() {
    return IntStream.range(0, 3)
        .allMatch(
            i -> {
              LockSupport.parkNanos(MILLISECONDS.toNanos(1));
              return thread.getState() != Thread.State.RUNNABLE
                  && thread.getState() != Thread.State.TERMINATED;
            });
  }

  void interrupt() {
    thread.interrupt();
  }

  void wakeSpuriously() {
    LockSupport.unpark(thread);
  }

  boolean isDone() {
    return task.isDone();
  }

  T result() throws Exception {
    return result(PATIENCE_SECONDS);
  }

  T result(long seconds) throws Exception {
    try {
      return task.get(seconds, SECONDS);
    } catch (TimeoutException e) {
      String where =
          Stream.of(thread.getStackTrace())
              .limit(8)
              .map(frame -> "\n    at " + frame)
              .collect(Collectors.joining());
      throw new TimeoutException("a thread is still waiting after " + seconds + " s" + where);
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof Exception cause ? cause : e;
    }
  }

  static void until(String event, Callable<Boolean> happened) throws Exception {
    long start = System.nanoTime();
    while (!happened.call()) {
      if (System.nanoTime() - start > SECONDS.toNanos(PATIENCE_SECONDS)) {
        throw new TimeoutException("waited " + PATIENCE_SECONDS + " s in vain for " + event);
      }
      LockSupport.parkNanos(MICROSECONDS.toNanos(200));
    }
  }
}
