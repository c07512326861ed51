package dev.locklab.cli.tune;

import static java.util.concurrent.TimeUnit.SECONDS;

import dev.locklab.benchmarks.results.Units;
import dev.locklab.cli.program.Ending;
import dev.locklab.cli.program.Launcher;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Runs the program with a lock on its hot sites, and judges the run. */
public final class Trials implements Tournament.Runner {
  private static final int SLOWEST = 5;
  private static final long GRACE_NANOS = SECONDS.toNanos(4);

  private final Launcher launcher;
  private final RepeatableStreams streams;
  private final HotSites sites;
  private final int exitCode;
  private long usualNanos;
  private boolean usuallyLosesAThread;

  /** The {@code first} run shows how the program should end, and roughly when. */
  public Trials(Launcher launcher, RepeatableStreams streams, HotSites sites, Ending first) {
    this.launcher = launcher;
    this.streams = streams;
    this.sites = sites;
    this.exitCode = first.exitCode();
    this.usualNanos = first.nanos();
  }

  public HotSites sites() {
    return sites;
  }

  @Override
  public Outcome run(String spec) throws IOException, InterruptedException {
    long deadline = SLOWEST * usualNanos + GRACE_NANOS;
    Ending ending = launcher.run(optionsFor(spec), streams, deadline);
    launcher.throwIfStopping();
    if (spec.equals(Tournament.UNCHANGED)) {
      usualNanos = ending.nanos();
      usuallyLosesAThread |= streams.lostAThread();
    }
    if (ending.timedOut()) {
      return new Outcome.Failure(
          "hung or crawled, and was stopped after " + Units.nanos((double) deadline));
    }
    if (ending.exitCode() != exitCode) {
      return new Outcome.Failure(
          "changed the exit code from " + exitCode + " to " + ending.exitCode());
    }
    if (streams.lostAThread() && !usuallyLosesAThread) { // That is quick, but no gain.
      return new Outcome.Failure("ended a thread with an uncaught exception");
    }
    Metric metric = streams.metric();
    if (metric == null) {
      return new Outcome.Speed(1.0 / ending.nanos());
    }
    double value = streams.value().orElse(0);
    if (value <= 0) {
      return new Outcome.Failure("printed no positive number that --metric matches");
    }
    return new Outcome.Speed(metric.better() == Metric.Better.HIGHER ? value : 1 / value);
  }

  /** The unchanged program has no agent, so a candidate must also make up for its start. */
  private List<String> optionsFor(String spec) {
    List<String> options = new ArrayList<>();
    if (!spec.equals(Tournament.UNCHANGED)) {
      options.add(launcher.agent().option());
      sites.settings(spec).forEach(setting -> options.add("-D" + setting));
    }
    return options;
  }
}
