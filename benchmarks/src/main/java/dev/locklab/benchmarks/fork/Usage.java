package dev.locklab.benchmarks.fork;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** The CPU time and allocation of every other Java thread so far, carriers included. */
record Usage(Map<Long, Long> cpuNanos, Map<Long, Long> bytes) {
  private static final ThreadMXBean JVM = (ThreadMXBean) ManagementFactory.getThreadMXBean();

  static Usage now() {
    long[] ids =
        LongStream.of(JVM.getAllThreadIds())
            .filter(id -> id != Thread.currentThread().getId())
            .toArray();
    return new Usage(
        byThread(ids, JVM.getThreadCpuTime(ids)), byThread(ids, JVM.getThreadAllocatedBytes(ids)));
  }

  long cpuNanosSince(Usage earlier) {
    return growth(earlier.cpuNanos, cpuNanos);
  }

  long bytesSince(Usage earlier) {
    return growth(earlier.bytes, bytes);
  }

  private static Map<Long, Long> byThread(long[] ids, long[] values) {
    return IntStream.range(0, ids.length)
        .boxed()
        .collect(Collectors.toMap(i -> ids[i], i -> values[i]));
  }

  /** Thread by thread, since one may end in between and then reads as -1. */
  private static long growth(Map<Long, Long> before, Map<Long, Long> after) {
    return after.entrySet().stream()
        .mapToLong(each -> Math.max(0, each.getValue() - before.getOrDefault(each.getKey(), 0L)))
        .sum();
  }
}
