package dev.locklab.locks;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.IntConsumer;
import java.util.stream.Stream;

/** Starts daemon threads, and waits for what they are observably doing. */
final class Threads {
  /** A started thread and its result. */
  record Running<T>(Thread thread, FutureTask<T> task) {
    T result() throws Exception {
      return task.get(20, SECONDS);
    }

    Running<T> asleep() {
      until(
          () ->
              LockSupport.getBlocker(thread) != null && thread.getState() != Thread.State.RUNNABLE);
      return this;
    }

    /** Interrupts the thread, and checks that it gives up. */
    void giveUp() {
      thread.interrupt();
      assertThatThrownBy(this::result).hasCauseInstanceOf(InterruptedException.class);
    }

    /** Waits until the thread sleeps or spins in its lock's waiting loop. */
    Running<T> waiting() {
      until(
          () ->
              LockSupport.getBlocker(thread) != null
                  || Stream.of(thread.getStackTrace())
                      .map(frame -> frame.getClassName() + "." + frame.getMethodName())
                      .anyMatch(
                          name ->
                              name.matches(
                                  ".*\\.(AbstractLock.acquire|TicketLock.awaitTurn|Gate.await)")));
      return this;
    }
  }

  private Threads() {}

  static <T> Running<T> start(Callable<T> body) {
    FutureTask<T> task = new FutureTask<>(body);
    Thread thread = new Thread(task);
    thread.setDaemon(true);
    thread.start();
    return new Running<>(thread, task);
  }

  /** Starts a thread that takes and releases the lock, and returns its interrupt flag. */
  static Running<Boolean> passThrough(Lock lock) {
    return start(() -> holding(lock, () -> Thread.currentThread().isInterrupted()));
  }

  static <T> T holding(Lock lock, Callable<T> body) throws Exception {
    lock.lock();
    try {
      return body.call();
    } finally {
      lock.unlock();
    }
  }

  /** Puts threads to sleep on a condition one by one; each passes its index when it returns. */
  @SuppressWarnings("WaitNotInLoop") // These conditions never wake spuriously.
  static List<Running<Integer>> awaitingInOrder(
      Lock lock, Condition condition, int count, IntConsumer onReturn) {
    List<Running<Integer>> waiters = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      int index = i;
      Callable<Integer> body =
          () -> {
            condition.await();
            onReturn.accept(index);
            return index;
          };
      waiters.add(start(() -> holding(lock, body)).asleep());
    }
    return waiters;
  }

  static void until(BooleanSupplier condition) {
    long start = System.nanoTime();
    while (!condition.getAsBoolean()) {
      if (System.nanoTime() - start > SECONDS.toNanos(20)) {
        throw new AssertionError("the condition never held");
      }
      LockSupport.parkNanos(200_000);
    }
  }
}
