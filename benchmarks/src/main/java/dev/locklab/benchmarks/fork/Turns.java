package dev.locklab.benchmarks.fork;

import static java.util.Objects.requireNonNull;

import dev.locklab.benchmarks.results.Cell;
import dev.locklab.harness.ChildJvm;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.infra.IterationParams;
import org.openjdk.jmh.profile.InternalProfiler;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.results.ScalarResult;

/**
 * Makes a fork wait for its turn before each JMH iteration.
 *
 * <p>To JMH it is the first profiler, so it runs before the user's profilers start and after they
 * stop. They see neither the waiting nor the building and checking of the structure, except where a
 * turn is taken again.
 */
public final class Turns implements InternalProfiler {
  /** The system property with the address of the JVM that gives out the turns. */
  public static final String HOST = "dev.locklab.benchmarks.host";

  // JMH makes this class and the benchmark by reflection, so they can only meet in a static.
  private static @Nullable Link link;
  private static @Nullable Entrant entrant;
  private static final Queue<Assignment> later = new ArrayDeque<>();

  private interface Step {
    void run() throws IOException, InterruptedException, TimeoutException;
  }

  @Override
  public String getDescription() {
    return "Takes turns with the other forks of a contest";
  }

  @Override
  public void beforeIteration(BenchmarkParams benchmark, IterationParams iteration) {
    attempt(
        () -> {
          if (link == null) {
            join();
            entrant().rehearse();
            awaitTurn();
          }
          if (!entrant().isWarm()) {
            entrant().warmUp();
            awaitTurn();
          }
          entrant().prepare();
          awaitTurn();
        });
  }

  @Override
  public List<ScalarResult> afterIteration(
      BenchmarkParams benchmark, IterationParams iteration, IterationResult result) {
    if (!result.getRawPrimaryResults().isEmpty()) { // Or the round has failed, and JMH knows.
      attempt(
          () -> {
            awaitTurn(); // The work between two turns waits until all forks have had theirs.
            entrant().clearUp();
            if (entrant().isDone()) {
              link().send(entrant().finish());
              link().receive(Object.class); // Exiting needs a turn as much as the next cell does.
              if (!later.isEmpty()) {
                entrant = entrant().followedBy(later.remove());
              }
            }
          });
    }
    return List.of();
  }

  static Entrant entrant() {
    return requireNonNull(entrant);
  }

  /** Tells the host why this fork ends. */
  static void giveUp(Throwable cause) {
    try {
      link()
          .send(
              Measurement.ended(
                  cause instanceof TimeoutException ? Cell.Status.STALLED : Cell.Status.FAILED,
                  cause instanceof Error
                      ? cause.toString()
                      : Objects.toString(cause.getMessage(), cause.toString())));
    } catch (IOException hostIsGone) {
      Runtime.getRuntime().halt(1);
    }
  }

  private static void join() throws IOException {
    ChildJvm.dieWithParent();
    link = Link.connect(requireNonNull(System.getProperty(HOST), "start this by locklab bench"));
    later.addAll(List.of(link.receive(Assignment[].class)));
    entrant = new Entrant(later.remove());
    sayReady();
  }

  private static void awaitTurn() throws IOException {
    entrant()
        .idle(
            () -> {
              sayReady();
              link().receive(Object.class);
            });
  }

  private static void sayReady() throws IOException {
    link().send(new Ready(ProcessHandle.current().pid(), entrant().limitMillis()));
  }

  private static void attempt(Step step) {
    try {
      step.run();
    } catch (IOException | InterruptedException | TimeoutException | RuntimeException | Error e) {
      if (link != null) {
        giveUp(e);
      }
      throw new IllegalStateException(e);
    }
  }

  private static Link link() {
    return requireNonNull(link);
  }
}
