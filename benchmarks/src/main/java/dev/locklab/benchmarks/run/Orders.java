package dev.locklab.benchmarks.run;

import com.sun.management.OperatingSystemMXBean;
import dev.locklab.benchmarks.fork.Assignment;
import dev.locklab.benchmarks.host.Order;
import dev.locklab.benchmarks.load.Work;
import dev.locklab.benchmarks.plan.Plan;
import dev.locklab.benchmarks.results.Setting;
import dev.locklab.harness.ChildJvm;
import dev.locklab.harness.Output;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Works out the forks for some cells: their assignments, JVM options and folders. */
final class Orders {
  private static final long JVM_BYTES = 150L << 20; // Beside the heap.
  private static final int MOST_RESIDENT_FORKS = 32;

  private final Plan plan;
  private final Work work;
  private final Path logs;
  private final Heap heap;
  private final Swapping swapping;
  private int forks;

  Orders(Plan plan, Work work, Path logs, Swapping swapping) {
    this.swapping = swapping;
    this.plan = plan;
    this.work = work;
    this.logs = logs;
    heap = new Heap(plan.allJvmArgs());
  }

  /** Returns one order for all the cells, or several if they would take over half the memory. */
  List<Order> forCells(List<Setting> cells, int pass) {
    List<Order.Entry> entries =
        Table.split(cells, this::forkOf).stream().map(some -> entry(some, pass)).toList();
    long memory =
        ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class).getTotalMemorySize();
    long each = JVM_BYTES + cells.stream().mapToLong(heap::mostBytes).max().orElse(0);
    int atOnce = (int) Math.max(1, Math.min(MOST_RESIDENT_FORKS, memory / 2 / each));
    List<Order> orders = new ArrayList<>();
    for (int from = 0; from < entries.size(); from += atOnce) {
      List<Order.Entry> some = entries.subList(from, Math.min(entries.size(), from + atOnce));
      orders.add(new Order(List.copyOf(some), plan.profilers()));
    }
    return orders;
  }

  /**
   * Starting a JVM costs more than a cell's turns, so the cells that differ only in their threads
   * share one. They run the same code. A profiler reports on a whole JVM, which then has one cell.
   */
  private Setting forkOf(Setting cell) {
    return plan.profilers().isEmpty()
        ? new Setting(cell.structure(), cell.lock(), 0, cell.scenario())
        : cell;
  }

  private Order.Entry entry(List<Setting> cells, int pass) {
    List<Setting> rising =
        cells.stream().sorted(Comparator.comparingInt(Setting::threads)).toList();
    Setting largest = rising.get(rising.size() - 1);
    List<String> options = new ArrayList<>(ChildJvm.allowUnsafe());
    options.addAll(List.of("-Xbatch", "-XX:-UsePerfData", "-Djmh.shutdownTimeout=0"));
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
