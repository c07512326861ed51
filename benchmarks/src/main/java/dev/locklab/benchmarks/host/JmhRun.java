package dev.locklab.benchmarks.host;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.locklab.benchmarks.fork.Assignment;
import dev.locklab.benchmarks.fork.CellBenchmark;
import dev.locklab.benchmarks.fork.Link;
import dev.locklab.benchmarks.fork.Turns;
import dev.locklab.benchmarks.results.Setting;
import dev.locklab.harness.ChildJvm;
import java.io.IOException;
import java.io.PrintStream;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.openjdk.jmh.results.BenchmarkResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.Options;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;

/** JMH's run of one fork, on a thread of its own, with its output in the fork's folder. */
final class JmhRun {
  private static final List<String> PROFILERS_THAT_WRITE_FILES = List.of("jfr", "async");

  private final Path folder;
  private final CountDownLatch ended = new CountDownLatch(1);
  private final ForkLog log;

  private JmhRun(Order.Entry entry) throws IOException {
    folder = Files.createDirectories(Path.of(entry.folder()));
    log = new ForkLog(new PrintStream(folder.resolve(ChildJvm.LOG).toFile(), UTF_8), entry.cells());
  }

  /** Starts the run. It closes {@code port} when it ends, so that nobody waits there in vain. */
  static JmhRun start(Order.Entry entry, List<String> profilers, ServerSocket port)
      throws IOException {
    JmhRun run = new JmhRun(entry);
    Options options = run.options(entry, profilers, Link.addressOf(port));
    Thread thread = new Thread(() -> run.run(options, port));
    thread.setDaemon(true);
    thread.start();
    return run;
  }

  /** Returns whether the run has ended, after waiting for that a while. */
  boolean await(long millis) throws InterruptedException {
    return ended.await(millis, TimeUnit.MILLISECONDS);
  }

  Map<Setting, BenchmarkResult> results() {
    return log.results();
  }

  String lastWords() throws IOException {
    return ChildJvm.lastWordsIn(folder);
  }

  private void run(Options options, ServerSocket port) {
    try (port) {
      new Runner(options, log).run();
    } catch (RunnerException | RuntimeException e) {
      log.println(String.valueOf(e.getCause() == null ? e : e.getCause()));
    } catch (IOException e) {
      throw new IllegalStateException(e);
    } finally {
      log.close();
      ended.countDown();
    }
  }

  private Options options(Order.Entry entry, List<String> profilers, String host) {
    List<Assignment> cells = entry.cells();
    Setting setting = cells.get(0).setting();
    ChainedOptionsBuilder options =
        new OptionsBuilder()
            .include(CellBenchmark.class.getName())
            .param("structure", setting.heading())
            .param("lock", setting.lock())
            .param(
                "threads",
                cells.stream()
                    .map(cell -> Integer.toString(cell.setting().threads()))
                    .collect(Collectors.joining(", ")))
            .forks(1)
            .warmupIterations(0)
            .measurementIterations(cells.stream().mapToInt(Assignment::samples).sum())
            .measurementTime(TimeValue.milliseconds(cells.get(0).windowMillis()))
            .timeUnit(TimeUnit.SECONDS)
            .timeout(TimeValue.days(1))
            .syncIterations(false)
            .shouldFailOnError(true)
            .jvmArgsPrepend(
                "-D" + Turns.HOST + "=" + host, "-XX:ErrorFile=" + folder.resolve("crash.log"))
            .jvmArgs(entry.jvmArgs().toArray(String[]::new))
            .addProfiler(Turns.class);
    for (String profiler : profilers) {
      String[] parts = profiler.split(":", 2);
      String settings = parts.length > 1 ? parts[1] : "";
      if (PROFILERS_THAT_WRITE_FILES.contains(parts[0]) && !settings.contains("dir=")) {
        settings += (settings.isEmpty() ? "" : ";") + "dir=" + folder;
      }
      options.addProfiler(parts[0], settings);
    }
    return options.build();
  }
}
