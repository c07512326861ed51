package dev.locklab.stress.run;

import dev.locklab.harness.ChildJvm;
import dev.locklab.stress.subject.Capability;
import dev.locklab.stress.verdict.Result;
import dev.locklab.stress.verdict.Verdict;
import java.io.EOFException;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.openjdk.jcstress.infra.Status;
import org.openjdk.jcstress.infra.collectors.DiskReadCollector;
import org.openjdk.jcstress.infra.collectors.InProcessCollector;
import org.openjdk.jcstress.infra.collectors.TestResult;
import org.openjdk.jcstress.infra.grading.ReportUtils;
import org.openjdk.jcstress.infra.grading.TestGrading;

/**
 * Runs jcstress on a target, and reads its results test by test: its exit code hides skipped ones.
 */
record RaceChecker(StressPlan plan, Target target, Set<Capability> offered) implements Checker {
  /**
   * jcstress's own "sanity" mode passes a lock that tests a flag and then sets it, and its "quick"
   * mode takes a minute per test. One short fork under the ordinary compilers catches every
   * exhibit.
   */
  private static final List<String> QUICK =
      List.of(
          "-f",
          "1",
          "-fsm",
          "1",
          "-iters",
          "1",
          "-time",
          "300",
          "-sc",
          "false",
          "-pth",
          "false",
          "-jvmArgs",
          "-XX:+TieredCompilation");

  private static final List<String> FULL = List.of("-m", "quick");
  private static final int FEWEST_SAMPLES = 1000;
  private static final String REPORT_FOLDER = "report";

  private List<Race> runnable() {
    return Race.of(target).stream().filter(race -> offered.containsAll(race.needs())).toList();
  }

  @Override
  public List<Result> expected() {
    return Race.of(target).stream().map(race -> race.result(Verdict.NOT_RUN, "")).toList();
  }

  @Override
  public ChildJvm child(Path folder) {
    // jcstress passes this JVM's options on to its forks.
    long seconds = 30 + runnable().size() * (plan.isFull() ? 900L : 6L);
    return new ChildJvm(
        plan.classPath(),
        UserOptions.INHERITED.before(target.properties()),
        folder,
        Duration.ofSeconds(seconds));
  }

  @Override
  public ChildJvm.End run(ChildJvm child) throws IOException, InterruptedException {
    List<String> arguments = new ArrayList<>(List.of(plan.isFull() ? "60" : "10"));
    arguments.addAll(plan.isFull() ? FULL : QUICK);
    String tests = runnable().stream().map(Race::name).collect(Collectors.joining("|", "^(", ")$"));
    arguments.addAll(List.of("-t", tests, "-r", REPORT_FOLDER));
    return child.run(RaceMain.class, arguments);
  }

  @Override
  public List<Result> collect(Path folder) throws IOException {
    Map<String, TestResult> byName = new HashMap<>();
    ReportUtils.mergedByName(read(folder)).forEach(result -> byName.put(result.getName(), result));
    List<Result> results = new ArrayList<>();
    for (Race race : Race.of(target)) {
      TestResult result = byName.get(race.name());
      if (!offered.containsAll(race.needs())) {
        results.add(race.result(Verdict.NOT_SUPPORTED, "the lock lacks " + race.needs()));
      } else if (result != null) {
        results.add(judge(race, result));
      }
    }
    return results;
  }

  @Override
  public Path report(Path folder) {
    Path page = folder.resolve(REPORT_FOLDER).resolve("index.html");
    return Files.exists(page) ? page : Checker.super.report(folder);
  }

  private static Result judge(Race race, TestResult result) {
    String forbidden =
        result.grading().gradingResults.values().stream()
            .filter(outcome -> !TestGrading.passed(outcome.expect, outcome.count))
            .map(
                outcome ->
                    String.format(
                        Locale.ROOT,
                        "forbidden outcome (%s) in %,d of %,d samples: %s",
                        outcome.id,
                        outcome.count,
                        result.getTotalCount(),
                        outcome.description))
            .collect(Collectors.joining("\n"));
    // The grade decides, not the list: jcstress overwrites the count of an outcome declared twice.
    if (!result.grading().isPassed) {
      return race.result(Verdict.FAIL, forbidden);
    }
    if (result.getMessages().stream().anyMatch(message -> message.contains(RaceMain.KILLED))) {
      return race.result(Verdict.HUNG, "a fork did not end in time");
    }
    if (result.status() != Status.NORMAL) {
      Verdict verdict =
          switch (result.status()) {
            case TIMEOUT_ERROR -> Verdict.HUNG;
            case TEST_ERROR, CHECK_TEST_ERROR -> Verdict.FAIL;
            default -> Verdict.CRASHED;
          };
      return race.result(
          verdict,
          result.status()
              + ": "
              + result.getMessages().stream().limit(4).collect(Collectors.joining("\n")));
    }
    return result.getTotalCount() < FEWEST_SAMPLES
        ? race.result(Verdict.NOT_RUN, "jcstress took only " + result.getTotalCount() + " samples")
        : race.result(
            Verdict.PASS, String.format(Locale.ROOT, "%,d samples", result.getTotalCount()));
  }

  private static Collection<TestResult> read(Path folder) throws IOException {
    InProcessCollector results = new InProcessCollector();
    try (DirectoryStream<Path> files =
        Files.newDirectoryStream(folder, "jcstress-results-*.bin.gz")) {
      for (Path file : files) {
        DiskReadCollector reader = new DiskReadCollector(file.toString(), results);
        try {
          reader.dump();
        } finally {
          reader.close();
        }
      }
    } catch (EOFException cutOff) {
      // jcstress was ended at its deadline. The tests that are missing are reported as such.
    } catch (ClassNotFoundException e) {
      throw new IOException("cannot read jcstress's results", e);
    }
    return results.getTestResults();
  }
}
