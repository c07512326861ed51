package dev.locklab.benchmarks.fork;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import com.sun.management.OperatingSystemMXBean;
import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import java.util.function.LongSupplier;

/**
 * Keeps the JIT compilers out of the samples. Among more threads than cores they can take seconds
 * over a loop that they would compile in a tenth of one. And a lock's slow path may get hot only
 * after the warm-up, when compiling it takes a core from the measured threads.
 */
final class Compilers {
  static final int MOST_SPOILED_SAMPLES = 4;
  static final long LONGEST_CATCH_UP_MILLIS = 1_500;

  private static final long BUSY_MILLIS = 25;
  private static final int SPOILING_PERCENT = 20;
  private static final long LOOK_MILLIS = 15; // Longer than a tick of the process's CPU clock.

  private final LongSupplier totalMillis;
  private final OperatingSystemMXBean system =
      ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class);
  private long seenMillis;
  private int spoiledSamples;

  Compilers(LongSupplier totalMillis) {
    this.totalMillis = totalMillis;
  }

  static Compilers ofThisJvm() {
    CompilationMXBean jit = ManagementFactory.getCompilationMXBean();
    boolean timed = jit != null && jit.isCompilationTimeMonitoringSupported();
    return new Compilers(timed ? jit::getTotalCompilationTime : () -> 0);
  }

  /**
   * Leaves them the cores until they rest, and returns whether they did much since the last call.
   */
  boolean catchUp() throws InterruptedException {
    for (long waited = 0; waited < LONGEST_CATCH_UP_MILLIS; waited += LOOK_MILLIS) {
      long cpuNanos = system.getProcessCpuTime();
      Thread.sleep(LOOK_MILLIS);
      if (system.getProcessCpuTime() == cpuNanos) {
        break;
      }
    }
    return newMillis() > BUSY_MILLIS;
  }

  /**
   * Returns whether to take a sample again, because they worked through much of its {@code nanos}.
   * It never sees what the sample measured, so it cannot favour a result.
   */
  boolean spoiled(long nanos) throws InterruptedException {
    boolean busy = MILLISECONDS.toNanos(newMillis()) * 100 > nanos * SPOILING_PERCENT;
    if (!busy || spoiledSamples == MOST_SPOILED_SAMPLES) {
      return false;
    }
    spoiledSamples++;
    catchUp();
    return true;
  }

  private long newMillis() {
    long before = seenMillis;
    seenMillis = totalMillis.getAsLong();
    return seenMillis - before;
  }
}
