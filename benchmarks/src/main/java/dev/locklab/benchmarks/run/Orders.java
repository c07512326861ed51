package dev.locklab.benchmarks.run;

import com.sun.management.OperatingSystemMXBean;
import dev.locklab.benchmarks.fork.Assignment;
import dev.locklab.benchmarks.host.Order;
import dev.locklab.benchmarks.load.Work;
import dev.locklab.benchmarks.plan.Plan;
import dev.locklab.benchmarks.results.Setting;
import dev.locklab.harness.ChildJvm;
import dev.locklab.harness.InputException;
import dev.locklab.harness.Output;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/** Works out the forks for some cells: their assignments, JVM options and folders. */
final class Orders {
  private static final long JVM_BYTES = 150L << 20; // Beside the heap.
  private static final int MOST_RESIDENT_FORKS = 64;

  private final Plan plan;
  private final Work work;
  private final Path logs;
  private final Heap heap;
  private final Swapping swapping;
  private int forks;
  private boolean splitRivals;

  Orders(Plan plan, Work work, Path logs, Swapping swapping) {
    this.swapping = swapping;
    this.plan = plan;
    this.work = work;
    this.logs = logs;
    heap = new Heap(plan.allJvmArgs());
  }

  /**
   * Returns the orders for one pass over some cells. Starting a JVM costs more than a cell's turns,
   * so the cells that differ only in their threads share one. They run the same code. But a
   * profiler reports on a whole JVM, which then has one cell.
   */
  List<Order> forCells(List<Setting> cells, int pass) {
    boolean shared = plan.profilers().isEmpty();
    List<Order> orders = new ArrayList<>();
    for (List<Setting> rivals : Table.split(cells, cell -> shared ? 0 : cell.threads())) {
      List<Order.Entry> entries = new ArrayList<>();
      Table.split(rivals, cell -> List.of(cell.structure(), cell.lock()))
          .forEach(fork -> entries.add(entry(fork, pass)));
      int atOnce = forksThatFit(rivals);
      splitRivals |= entries.size() > atOnce;
      Collections.shuffle(entries); // If they must be split, then differently in each pass.
      for (int from = 0; from < entries.size(); from += atOnce) {
        List<Order.Entry> some = entries.subList(from, Math.min(entries.size(), from + atOnce));
        orders.add(new Order(List.copyOf(some), plan.profilers()));
      }
    }
    return orders;
  }

  /** Returns whether rivals have had to be measured apart, for lack of memory. */
  boolean haveSplitRivals() {
    return splitRivals;
  }

  private int forksThatFit(List<Setting> cells) {
    long memory =
        ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class).getTotalMemorySize();
    long each =
        JVM_BYTES
            + cells.stream().mapToLong(cell -> heap.touchedBytes(cell, memory)).max().orElse(0);
    if (each > memory) {
      throw new InputException(
          "a fork needs "
              + (each >> 20)
              + " MB, and this machine has "
              + (memory >> 20)
              + " MB; choose a smaller size or heap");
    }
    return (int) Math.max(1, Math.min(MOST_RESIDENT_FORKS, memory / 2 / each));
  }

  private Order.Entry entry(List<Setting> cells, int pass) {
    List<Setting> rising =
        cells.stream().sorted(Comparator.comparingInt(Setting::threads)).toList();
    Setting largest = rising.get(rising.size() - 1);
    List<String> options = new ArrayList<>(ChildJvm.allowUnsafe());
    if (largest.scenario().workload().isAboutSpeed()) {
      options.add("-Xbatch"); // In the others, a wait for the compiler would count as the lock's.
    }
    options.addAll(List.of("-XX:-UsePerfData", "-Djmh.shutdownTimeout=0"));
    options.add("-Djmh.shutdownTimeout.step=1"); // Seconds to wait for a workload's own threads.
    options.addAll(heap.options(largest));
    options.addAll(swapping.options(largest));
    options.addAll(plan.allJvmArgs());
    options.add("-XX:-DisableExplicitGC"); // Or nothing would age.
    String name = largest.scenario().heading(largest.structure() + " on " + largest.lock());
    Path folder = logs.resolve(++forks + "-" + Output.fileName(name));
    return new Order.Entry(
        rising.stream().map(cell -> assignment(cell, pass)).toList(),
        options,
        folder.toAbsolutePath().toString());
  }

  private Assignment assignment(Setting cell, int pass) {
    Effort effort = Effort.of(plan.preset(), cell);
    boolean timed = pass < effort.timedForks();
    return new Assignment(cell, work, effort.windowMillis(), effort.samples(), timed);
  }
}
