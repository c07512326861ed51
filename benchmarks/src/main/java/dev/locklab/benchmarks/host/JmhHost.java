package dev.locklab.benchmarks.host;

import dev.locklab.benchmarks.fork.Link;
import dev.locklab.benchmarks.fork.Measurement;
import dev.locklab.benchmarks.results.Setting;
import dev.locklab.harness.ChildJvm;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Predicate;
import org.openjdk.jmh.results.BenchmarkResult;

/**
 * Serves one {@link Order} after another. Its forks start together and then take turns, in a new
 * random order for each round, so that whatever disturbs the machine hits all of them alike.
 */
public final class JmhHost {
  private static boolean jmhHasStarted;

  private JmhHost() {}

  /** Takes the address of the command's JVM, and the name of JMH's result file. */
  public static void main(String[] args) throws IOException, InterruptedException {
    ChildJvm.dieWithParent();
    JmhFile file = new JmhFile(Path.of(args[1]));
    try (Link link = Link.connect(args[0])) {
      while (true) { // Until the command ends this JVM.
        link.send(serve(link.receive(Order.class), file, link));
      }
    }
  }

  private static Order.Answer serve(Order order, JmhFile file, Link command)
      throws IOException, InterruptedException {
    List<Fork> forks = new ArrayList<>();
    for (Order.Entry entry : order.entries()) {
      Fork fork = new Fork(entry, order.profilers());
      forks.add(fork);
      // JMH fills its static fields without a lock, so its very first run must start alone.
      jmhHasStarted = jmhHasStarted || fork.connect();
    }
    for (Fork fork : forks) {
      if (!fork.connect()) {
        return new Order.Answer(Map.of(), fork.lastWords());
      }
    }
    for (Fork fork : forks) {
      fork.awaitIdle();
    }
    SortedSet<Integer> threadCounts = new TreeSet<>();
    order
        .entries()
        .forEach(
            entry -> entry.cells().forEach(cell -> threadCounts.add(cell.setting().threads())));
    for (int threads : threadCounts) {
      play(new ArrayList<>(forks), threads, command);
    }
    forks.forEach(Fork::resume);
    Map<Setting, Measurement> measurements = new HashMap<>();
    for (Fork fork : forks) {
      Map<Setting, BenchmarkResult> results = fork.awaitExit();
      measurements.putAll(fork.measurements());
      fork.measurements()
          .forEach((cell, figures) -> file.add(cell, figures.isOk() ? results.get(cell) : null));
    }
    file.write();
    return new Order.Answer(measurements, "");
  }

  /** Has the forks measure their cells with that many threads, round by round. */
  private static void play(List<Fork> playing, int threads, Link command)
      throws IOException, InterruptedException {
    Predicate<Fork> isOut = fork -> !fork.isAt(threads);
    int round = 0;
    for (playing.removeIf(isOut); !playing.isEmpty(); playing.removeIf(isOut)) {
      command.send(new Order.Step(threads, round++));
      Collections.shuffle(playing);
      for (Fork fork : playing) {
        fork.resume();
        fork.awaitIdle();
      }
      playing.removeIf(isOut);
      playing.forEach(Fork::resume); // They check their structures and build the next together.
      for (Fork fork : playing) {
        fork.awaitIdle();
      }
    }
  }
}
