package dev.locklab.locks;

import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.locks.Lock;
import java.util.stream.IntStream;

/** Measures two things that suffer if a waiter relies on the timer. Run it under a coarse one. */
final class CoarseTimer {
  private static final int ROUNDS = 101;
  private static final int BURST_THREADS = 8;
  private static final int BURST_TURNS = 30_000;
  private static final int SHORTEST_RUN_NANOS = 3_000_000;

  @SuppressWarnings("unused") // The guarded data.
  private static long visits;

  private CoarseTimer() {}

  public static void main(String[] specs) throws Exception {
    Random random = new Random(1);
    for (String spec : specs) {
      Lock lock = Locks.create(spec);
      report(spec + ", wait for an idle lock", () -> idleWait(lock, random));
      report(spec + ", burst of 8 threads", () -> burst(lock));
    }
  }

  /** Two threads use the lock until the same moment. The one that is waiting then ends later. */
  private static long idleWait(Lock lock, Random random) throws Exception {
    long end = System.nanoTime() + SHORTEST_RUN_NANOS + random.nextInt(SHORTEST_RUN_NANOS);
    long[] ends =
        endsOf(
            new CyclicBarrier(2),
            () -> {
              while (System.nanoTime() - end < 0) {
                visit(lock, 50);
              }
            });
    return ends[1] - ends[0];
  }

  private static long burst(Lock lock) throws Exception {
    long[] start = new long[1];
    CyclicBarrier all = new CyclicBarrier(BURST_THREADS, () -> start[0] = System.nanoTime());
    return endsOf(all, () -> visit(lock, BURST_TURNS))[BURST_THREADS - 1] - start[0];
  }

  private static void visit(Lock lock, int turns) {
    for (int turn = 0; turn < turns; turn++) {
      lock.lock();
      try {
        visits++;
      } finally {
        lock.unlock();
      }
    }
  }

  /** Runs the work on one thread for each party, and returns when each ended, in order. */
  private static long[] endsOf(CyclicBarrier start, Runnable work) throws Exception {
    Callable<Long> task =
        () -> {
          start.await();
          work.run();
          return System.nanoTime();
        };
    var threads =
        IntStream.range(0, start.getParties()).mapToObj(i -> Threads.start(task)).toList();
    long[] ends = new long[threads.size()];
    for (int i = 0; i < ends.length; i++) {
      ends[i] = threads.get(i).task().get();
    }
    Arrays.sort(ends);
    return ends;
  }

  private static void report(String what, Callable<Long> round) throws Exception {
    double[] millis = new double[ROUNDS];
    for (int i = 0; i < ROUNDS; i++) {
      millis[i] = round.call() / 1e6;
    }
    Arrays.sort(millis);
    System.out.printf(
        "%s: median %.3f ms, p90 %.3f ms%n", what, millis[ROUNDS / 2], millis[ROUNDS * 9 / 10]);
  }
}
