package dev.locklab.benchmarks.fork;

import dev.locklab.benchmarks.load.Worker;
import java.util.concurrent.ThreadLocalRandom;
import org.HdrHistogram.Histogram;
import org.jspecify.annotations.Nullable;

/** The loop of one thread in a {@link Round}. */
final class Runner {
  /**
   * A short loop in a method of its own is compiled whole, and not merely replaced on the stack.
   */
  private static final int BATCH = 512;

  private final Worker worker;
  private final Signal signal;
  private final boolean virtual;
  private final @Nullable Histogram latencies;

  /** All the operations done, and those that ended within the window. */
  long total;

  long inWindow;

  /** Times each operation if {@code latencies} is given. */
  Runner(Worker worker, Signal signal, boolean virtual, @Nullable Histogram latencies) {
    this.worker = worker;
    this.signal = signal;
    this.virtual = virtual;
    this.latencies = latencies;
  }

  /** Runs until told to stop, or until it has done {@code quota} operations. */
  void run(long quota) {
    for (int phase = signal.phase; total < quota && phase != Signal.STOP; phase = signal.phase) {
      int attempts = (int) Math.min(BATCH, quota - total);
      if (latencies == null) {
        runBatch(attempts, phase);
      } else {
        runTimedBatch(attempts, latencies);
      }
      if (virtual) {
        Thread.yield(); // Or the first few would keep their carriers for the whole round.
      }
    }
  }

  /** An operation counts for the phase in which it ends. */
  private void runBatch(int attempts, int phase) {
    Worker mine = worker;
    Signal shared = signal;
    int done = 0;
    for (int i = 0; i < attempts; i++) {
      boolean completed = mine.operate();
      int now = shared.phase;
      if (now != phase) {
        count(completed ? 1 : 0, now);
        break;
      }
      done += completed ? 1 : 0;
      mine.rest();
    }
    count(done, phase);
  }

  private void runTimedBatch(int attempts, Histogram histogram) {
    // An uneven length, so that observe does not always meet a structure at the same point.
    int length = ThreadLocalRandom.current().nextInt(attempts) + 1;
    for (int i = 0; i < length && signal.phase != Signal.STOP; i++) {
      long start = System.nanoTime();
      boolean completed = worker.operate();
      long nanos = System.nanoTime() - start;
      int phase = signal.phase;
      count(completed ? 1 : 0, phase);
      if (completed && phase >= Signal.MEASURE && worker.isTimed()) {
        histogram.recordValue(nanos);
      }
      worker.rest();
    }
    worker.observe();
  }

  private void count(int operations, int phase) {
    total += operations;
    inWindow += phase == Signal.MEASURE ? operations : 0;
  }
}
