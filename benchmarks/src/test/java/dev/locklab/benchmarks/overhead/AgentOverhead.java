package dev.locklab.benchmarks.overhead;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.locklab.benchmarks.results.Ratio;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * Measures what the agent costs, in pairs of JVMs with and without it, which {@code bench} cannot
 * do. Run it from the repository's root, as docs/agent.md shows.
 */
public final class AgentOverhead {
  private static final String AGENT = "-javaagent:agent/target/locklab-agent.jar";
  private static final List<String> HEAP = List.of("-Xms256m", "-Xmx256m", "-XX:+AlwaysPreTouch");
  private static final int[] THREADS = {1, 2, 8};
  private static final int STARTS = 11;
  private static final int FORKS = Integer.getInteger("forks", 5);
  private static final int TURNS = 6;
  private static final int TURN_MILLIS = 30;
  private static final int WARM_MILLIS = 250;

  private AgentOverhead() {}

  /** Takes {@code start}, or {@code profile} or {@code unswapped} and workload classes. */
  public static void main(String[] arguments) throws Exception {
    if (arguments[0].equals("start")) {
      measureStart();
    }
    for (String workload : List.of(arguments).subList(1, arguments.length)) {
      measureThroughput(
          workload,
          arguments[0].equals("profile")
              ? List.of(AGENT + "=profile:" + Files.createDirectories(Path.of("results/overhead")))
              : List.of(AGENT, "-Dlocklab.swap.org.elsewhere=adaptive"));
    }
  }

  private static void measureStart() throws Exception {
    List<Long> added = new ArrayList<>();
    while (added.size() < STARTS) {
      added.add(millisToLoad(List.of(AGENT, "-Dlocklab.swap=adaptive")) - millisToLoad(List.of()));
    }
    added.sort(null);
    System.out.println("Added to the start: median " + added.get(STARTS / 2) + " ms of " + added);
  }

  private static long millisToLoad(List<String> options) throws Exception {
    long begin = System.nanoTime();
    if (start(options, LoadsClasses.class, "cli/target/locklab.jar").waitFor() != 0) {
      throw new IllegalStateException("the program failed");
    }
    return (System.nanoTime() - begin) / 1_000_000;
  }

  private static void measureThroughput(String workload, List<String> agent) throws Exception {
    List<String> options = new ArrayList<>(HEAP);
    options.addAll(agent);
    List<List<Double>> ratios = new ArrayList<>();
    for (int fork = 0; fork < FORKS; fork++) {
      Process with = start(options, Resident.class, workload);
      Process without = start(HEAP, Resident.class, workload);
      ratios.add(takeTurns(with, without));
      for (Process jvm : List.of(with, without)) {
        jvm.getOutputStream().close();
        jvm.waitFor();
      }
    }
    for (int i = 0; i < THREADS.length; i++) {
      int column = i;
      List<Double> ofForks = ratios.stream().map(row -> row.get(column)).toList();
      Ratio ratio = Ratio.ofPairs(ofForks, Collections.nCopies(FORKS, 1.0));
      System.out.println(workload + ", " + THREADS[i] + " threads: " + ratio);
    }
  }

  /** Returns the first JVM's throughput over the second's, for each number of threads. */
  private static List<Double> takeTurns(Process with, Process without) throws IOException {
    for (int threads : THREADS) {
      turn(with, threads, WARM_MILLIS);
      turn(without, threads, WARM_MILLIS);
    }
    List<Double> ratios = new ArrayList<>();
    for (int threads : THREADS) {
      List<Double> over = new ArrayList<>();
      List<Double> under = new ArrayList<>();
      while (over.size() < TURNS) {
        over.add(turn(with, threads, TURN_MILLIS));
        under.add(turn(without, threads, TURN_MILLIS));
      }
      ratios.add(Ratio.ofPairs(over, under).value());
    }
    return ratios;
  }

  private static double turn(Process jvm, int threads, int millis) throws IOException {
    jvm.outputWriter(UTF_8).append(threads + " " + millis + "\n").flush();
    return Double.parseDouble(jvm.inputReader(UTF_8).readLine());
  }

  private static Process start(List<String> options, Class<?> main, String argument)
      throws IOException {
    List<String> command = new ArrayList<>(options);
    command.add(0, Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), main.getName(), argument));
    return new ProcessBuilder(command).redirectError(Redirect.INHERIT).start();
  }
}
