package dev.locklab.benchmarks.fork;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import java.util.concurrent.TimeoutException;
import java.util.function.LongSupplier;

/**
 * Keeps the JIT compilers out of the samples. A lock's slow path may get hot only after the
 * warm-up, and compiling it then takes a core from the measured threads.
 *
 * <p>Forks run with {@code -Xbatch}: a thread waits for the compilation that it asks for. So when a
 * round's threads have stopped, its compilations are over and counted, and none spills into the
 * turn of another fork.
 */
final class Compilers {
  static final int MOST_RETAKES = 24;

  private static final int SPOILING_PERCENT = 10;

  private final LongSupplier totalMillis;
  private final LongSupplier clock;
  private int retakes;

  /** A round, ready to run. */
  interface Task {
    void run() throws InterruptedException, TimeoutException;
  }

  Compilers(LongSupplier totalMillis, LongSupplier clock) {
    this.totalMillis = totalMillis;
    this.clock = clock;
  }

  static Compilers ofThisJvm() {
    CompilationMXBean jit = ManagementFactory.getCompilationMXBean();
    boolean timed = jit != null && jit.isCompilationTimeMonitoringSupported();
    return new Compilers(timed ? jit::getTotalCompilationTime : () -> 0, System::nanoTime);
  }

  /**
   * Runs a round, and returns whether they rested through nearly all of it. This never sees what
   * the round measured, so it cannot favour a result.
   */
  boolean restDuring(Task round) throws InterruptedException, TimeoutException {
    long before = totalMillis.getAsLong();
    long start = clock.getAsLong();
    round.run();
    long nanos = clock.getAsLong() - start;
    long busyMillis = totalMillis.getAsLong() - before - 1; // One tick of their clock is no work.
    return MILLISECONDS.toNanos(busyMillis) * 100 <= nanos * SPOILING_PERCENT;
  }

  /** Returns whether one more spoiled round may be repeated. Some programs never stop compiling. */
  boolean mayRetake() {
    return retakes++ < MOST_RETAKES;
  }
}
