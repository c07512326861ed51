package dev.locklab.benchmarks.run;

import dev.locklab.benchmarks.fork.Assignment;
import dev.locklab.benchmarks.fork.CellBenchmark;
import dev.locklab.benchmarks.fork.JmhHost;
import dev.locklab.benchmarks.fork.Measurement;
import dev.locklab.benchmarks.fork.Transfer;
import dev.locklab.benchmarks.load.Work;
import dev.locklab.benchmarks.plan.Plan;
import dev.locklab.benchmarks.results.Cell;
import dev.locklab.benchmarks.results.Scenario;
import dev.locklab.benchmarks.results.Setting;
import dev.locklab.harness.ChildJvm;
import dev.locklab.harness.InputException;
import dev.locklab.harness.Preset;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Starts JMH for one cell, under a deadline. */
record Fork(Plan plan, Work work) {
  private static final int SAMPLES = 5;
  private static final int QUICK_WINDOW_MILLIS = 100;
  private static final int FULL_WINDOW_MILLIS = 400;
  private static final Duration START_UP = Duration.ofSeconds(30);

  /** The host only waits for its fork, so it should start fast and then keep off the CPUs. */
  private static final List<String> HOST_OPTIONS =
      List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-Djmh.blackhole.autoDetect=false");

  /** Throws {@code IOException} if JMH itself cannot run, since no other cell could either. */
  Measurement measure(Setting setting, Path folder) throws IOException, InterruptedException {
    boolean full = plan.preset() == Preset.FULL;
    int window = setting.scenario().windowMillis();
    window = window > 0 ? window : full ? FULL_WINDOW_MILLIS : QUICK_WINDOW_MILLIS;
    int warmUps = full ? 5 : 2;
    Files.createDirectories(folder);
    Transfer.take(folder, Measurement.class); // One that an interrupted run left here.
    Transfer.write(folder, new Assignment(setting, work, window));

    Duration deadline =
        START_UP.plus(
            roundLimit(setting, window).multipliedBy(CellBenchmark.mostRounds(warmUps, SAMPLES)));
    ChildJvm host = new ChildJvm(plan.classPath(), hostOptions(), folder, deadline);
    ChildJvm.End end = host.run(JmhHost.class, jmhArguments(warmUps));
    Optional<Measurement> handedIn = Transfer.take(folder, Measurement.class);
    if (handedIn.isPresent()) {
      return handedIn.get();
    }
    if (end == ChildJvm.End.TIMED_OUT) {
      return Measurement.ended(
          Cell.Status.STALLED, "the fork did not end within " + deadline.toSeconds() + " s");
    }
    String cause = host.lastWords();
    if (cause.contains("JMH lock")) {
      throw new IOException("JMH cannot run: " + cause);
    }
    if (cause.matches(".*(ProfilersFailedException|Unrecognized|Could not create the Java).*")) {
      throw new InputException("a JVM option or profiler was refused: " + cause);
    }
    return Measurement.ended(Cell.Status.FAILED, cause);
  }

  /** A backstop only: the fork itself notices a stalled round much sooner. */
  private static Duration roundLimit(Setting setting, int window) {
    Scenario scenario = setting.scenario();
    long run = scenario.operations() > 0 ? 20_000 : 2L * window;
    return Duration.ofMillis(
        run + CellBenchmark.COMPILING_MILLIS + 30L * setting.threads() + scenario.size() / 100);
  }

  /** JMH's lock file lies in the temporary folder, which the user may have moved. */
  private static List<String> hostOptions() {
    Path temporary = Path.of(System.getProperty("java.io.tmpdir")).toAbsolutePath();
    return Stream.concat(HOST_OPTIONS.stream(), Stream.of("-Djava.io.tmpdir=" + temporary))
        .toList();
  }

  private List<String> jmhArguments(int warmUps) {
    List<String> arguments =
        new ArrayList<>(
            List.of(
                CellBenchmark.class.getName(),
                "-f",
                "1",
                "-foe",
                "true",
                "-to",
                "24hr",
                "-wi",
                Integer.toString(warmUps),
                "-i",
                Integer.toString(SAMPLES)));
    // Explicit options keep the fork from inheriting the host's. JMH splits a lone one at spaces.
    Stream.concat(Stream.of("-XX:-UsePerfData", "-Djmh.shutdownTimeout=0"), plan.jvmArgs().stream())
        .forEach(option -> arguments.add("-jvmArgs=" + option));
    plan.profilers().forEach(profiler -> arguments.add("-prof=" + profiler));
    return arguments;
  }
}
