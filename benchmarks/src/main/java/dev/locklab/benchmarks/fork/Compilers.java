package dev.locklab.benchmarks.fork;

import com.sun.management.OperatingSystemMXBean;
import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import org.jspecify.annotations.Nullable;

/**
 * Watches the JIT compilers. Among more threads than cores they can take seconds over a loop that
 * they would compile in a tenth of one, and a sample would then measure unoptimised code.
 */
final class Compilers {
  private static final long BUSY_MILLIS = 25;
  private static final long LOOK_MILLIS = 15; // Longer than a tick of the process's CPU clock.
  private static final int MOST_LOOKS = 100;

  private final @Nullable CompilationMXBean jit = ManagementFactory.getCompilationMXBean();
  private final OperatingSystemMXBean system =
      ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class);
  private long compiledMillis;

  /**
   * Leaves them the cores until they rest, and returns whether they did much since the last call.
   */
  boolean catchUp() throws InterruptedException {
    if (jit == null || !jit.isCompilationTimeMonitoringSupported()) {
      return false;
    }
    for (int look = 0; look < MOST_LOOKS; look++) {
      long cpuNanos = system.getProcessCpuTime();
      Thread.sleep(LOOK_MILLIS);
      if (system.getProcessCpuTime() == cpuNanos) {
        break;
      }
    }
    long before = compiledMillis;
    compiledMillis = jit.getTotalCompilationTime();
    return compiledMillis - before > BUSY_MILLIS;
  }
}
