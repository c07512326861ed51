package dev.locklab.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.locklab.benchmarks.plan.Plan;
import dev.locklab.benchmarks.plan.Settings;
import dev.locklab.benchmarks.results.ResultsJson;
import dev.locklab.benchmarks.results.Setting;
import dev.locklab.harness.Json;
import dev.locklab.stress.run.Verdicts;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine.ParseResult;

/** The commands, flags and stored files of release 0.1.0 still work. */
class ReleasedCommandsTest {
  private static final Path RESULTS = Release.file("results.json");

  /** The fields of a stored file that are worked out anew when it is written again. */
  private static final Set<String> DERIVED = Set.of("format", "noisy");

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "list --classpath my.jar",
        "list -h -V",
        "bench --help --version",
        "bench my.toml --locks tas,jdk --locks mcs --structures bare,list --structures queue"
            + " --threads 1,2 --threads 8 --threads-per-core 1,4 --inside 0,100 --outside 200"
            + " --reads 50 --size 100 --workload mixed,insert --operations 1000 --window 50"
            + " --virtual --aged --preset full --forks 2 --classpath my.jar --jvm-arg=-Xmx1g"
            + " --jvm-arg=-ea --profiler gc --profiler stack --title Mine --out runs",
        "bench --aged=true --virtual=false",
        "bench --aged=false",
        "stress --locks tas,mcs --locks clh --structures queue,list --preset QUICK"
            + " --classpath my.jar --out runs",
        "stress --broken --preset full",
        "report a.json b.json --out merged",
        "compare a.json b.json --threshold 2.5",
        "completion"
      })
  void aCommandLineStillParses(String line) {
    String[] words = line.split(" ", -1);
    ParseResult command = Main.commandLine().parseArgs(words).subcommand();
    assertThat(command.commandSpec().name()).isEqualTo(words[0]);
    for (String word : words) {
      if (word.startsWith("-")) {
        assertThat(command.hasMatchedOption(word.replaceFirst("=.*", ""))).as(word).isTrue();
      }
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "overview",
        "adaptive-vs-jdk",
        "counter-scaling",
        "sloppy-threshold",
        "hash-vs-list",
        "list-locking",
        "btree-locking",
        "queue-locking",
        "oversubscription",
        "primitives"
      })
  void anExperimentKeepsItsName(String name) throws IOException {
    assertThat(Plan.of(name, new Settings()).cells()).isNotEmpty();
  }

  @Test
  void anExperimentFileStillFindsEveryPeerAndWorkload() throws IOException {
    Plan plan = Plan.of(Release.file("experiment.toml").toString(), new Settings());
    assertThat(plan.title()).isEqualTo("Every “peer”, 100% of them");
    assertThat(plan.question()).isEqualTo("Does it\nstill open?");
    assertThat(plan.cells())
        .map(Setting::lock)
        .contains("synchronized", "MpmcArrayQueue", "clock", "jdk-fair", "backoff:min=8");
    assertThat(plan.cells())
        .map(cell -> cell.scenario().workload().toString())
        .contains("mixed", "producer-consumer", "insert", "retake", "sleeping-holder");
    assertThat(plan.cells()).map(cell -> cell.scenario().insideNanos()).contains(255, 1000);
  }

  @Test
  void resultsOpenWhole() throws IOException {
    assertKeeps(RESULTS, ResultsJson.write(ResultsJson.read(RESULTS)));
  }

  @Test
  void verdictsOpenWhole() throws IOException {
    Path file = Release.file("verdicts.json");
    assertKeeps(file, Json.write(Json.readIfPresent(file, Verdicts.class).orElseThrow()));
  }

  @Test
  void resultsStillGiveAReportAndAComparison() {
    run(Main.OK, "report", RESULTS.toString(), "--out", folder.toString());
    assertThat(folder.resolve("report.html")).content().contains("Release 0.1.0", "LongAdder");
    // One of the stored cells failed, and an incomplete run fails a comparison.
    assertThat(run(Main.BROKE, "compare", RESULTS.toString(), RESULTS.toString()))
        .contains("adaptive", "LongAdder");
  }

  private static String run(int exitCode, String... args) {
    StringWriter output = new StringWriter();
    PrintWriter writer = new PrintWriter(output, true);
    int code = Main.commandLine().setOut(writer).setErr(writer).execute(args);
    assertThat(code).as(output::toString).isEqualTo(exitCode);
    return output.toString();
  }

  private static void assertKeeps(Path stored, String rewritten) throws IOException {
    assertKeeps("", Json.MAPPER.readTree(stored.toFile()), Json.MAPPER.readTree(rewritten));
  }

  private static void assertKeeps(String place, JsonNode old, JsonNode now) {
    if (old.isObject()) {
      old.propertyStream()
          .filter(field -> !DERIVED.contains(field.getKey()))
          .forEach(
              field ->
                  assertKeeps(
                      place + "/" + field.getKey(), field.getValue(), now.path(field.getKey())));
    } else if (old.isArray()) {
      assertThat(now.size()).as(place).isEqualTo(old.size());
      for (int i = 0; i < old.size(); i++) {
        assertKeeps(place + "/" + i, old.get(i), now.get(i));
      }
    } else {
      assertThat(now).as(place).isEqualTo(old);
    }
  }
}
