package dev.locklab.benchmarks;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.locklab.benchmarks.plan.Experiment;
import dev.locklab.benchmarks.plan.Key;
import dev.locklab.benchmarks.plan.Plan;
import dev.locklab.benchmarks.plan.Settings;
import dev.locklab.benchmarks.results.Setting;
import dev.locklab.harness.InputException;
import dev.locklab.harness.Preset;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledForJreRange;
import org.junit.jupiter.api.condition.JRE;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class PlanTest {
  @TempDir Path folder;

  private Plan plan(String toml) throws IOException {
    return plan(toml.getBytes(UTF_8), new Settings());
  }

  private Plan plan(byte[] toml, Settings flags) throws IOException {
    return Plan.of(Files.write(folder.resolve("my.toml"), toml).toString(), flags);
  }

  @ParameterizedTest
  @MethodSource("builtIn")
  void everyBuiltInExperimentLoadsAndAsksAQuestion(String name) throws IOException {
    Plan plan = Plan.of(name, new Settings());
    assertThat(plan.question()).endsWith("?");
    assertThat(plan.cells()).hasSizeBetween(10, 300);
  }

  static List<String> builtIn() {
    return Experiment.BUILT_IN;
  }

  @Test
  void anExperimentOfFormat1StillOpens() throws Exception {
    Plan plan =
        Plan.of(
            Path.of(getClass().getResource("/format-1/experiment.toml").toURI()).toString(),
            new Settings());
    assertThat(plan.title()).isEqualTo("Format 1");
    assertThat(List.of(plan.preset(), plan.forks(), plan.jvmArgs(), plan.profilers()))
        .isEqualTo(List.of(Preset.FULL, Optional.of(2), List.of("-Xmx1g"), List.of("gc")));
    assertThat(plan.cells())
        .map(Setting::toString)
        .containsExactly(
            "list on tas, 2 threads, 40 ns inside, 200 ns outside, 50% reads, size 100, 50 ms samples",
            "list on mcs:wait=park, 2 threads, 40 ns inside, 200 ns outside, 50% reads, size 100, 50 ms samples",
            "hash-table:buckets=61 on jdk, 2 threads, insert, 40 ns inside, 200 ns outside, 500 per thread");
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void aFileReadsTheSameHoweverItWasSaved(String charset) throws IOException {
    byte[] saved =
        "\uFEFF Locks =\u00a0[\" TAS \"] \r\nTHREADS = 2\r\n".getBytes(Charset.forName(charset));
    assertThat(plan(saved, new Settings()).cells())
        .isEqualTo(plan("locks = [\"tas\"]\nthreads = [2]").cells());
  }

  @Test
  void aFlagOverridesEveryMatrix() throws IOException {
    byte[] toml =
        "structures = 'bare'\nlocks = 'tas'\n[[matrix]]\nthreads = 1\n[[matrix]]\nthreads-per-core = 2"
            .getBytes(UTF_8);
    Plan plan = plan(toml, new Settings().set(Key.THREADS, List.of("3,5"), "--threads"));
    assertThat(plan.cells()).map(Setting::threads).containsExactly(3, 5);
  }

  @ParameterizedTest
  @CsvSource({
    "threads = 1,true",
    "aged = true,true",
    "fresh = false,true",
    "fresh = true,false",
    "aged = false,false"
  })
  void structuresAreAgedUnlessAskedOtherwise(String toml, boolean aged) throws IOException {
    assertThat(plan(toml).cells()).allMatch(cell -> cell.scenario().aged() == aged);
  }

  @Test
  void theOverviewsThreadsFollowTheMachine() throws IOException {
    int cores = Runtime.getRuntime().availableProcessors();
    List<Setting> cells = Plan.of(null, new Settings()).cells();
    assertThat(cells).map(Setting::threads).containsOnly(1, cores, 4 * cores);
    assertThat(cells).map(Setting::structure).contains("lru-cache");
  }

  @ParameterizedTest
  @CsvSource({"INSIDE,100", "WORKLOAD,insert", "WORKLOAD,producer-consumer", "SIZE,1"})
  void aFlagAloneNarrowsTheOverviewToWhatFits(Key key, String value) throws IOException {
    assertThat(Plan.of(null, new Settings().set(key, List.of(value), "")).cells())
        .map(Setting::lock)
        .contains("jdk");
  }

  @Test
  void otherStructuresMeetAllTheirPeers() throws IOException {
    Plan plan = Plan.of(null, new Settings().set(Key.STRUCTURES, List.of("btree,primitive"), ""));
    assertThat(plan.cells()).map(Setting::lock).contains("jdk", "ConcurrentSkipListSet", "clock");
  }

  @Test
  void aWorkloadWithTwoRolesRecordsTheThreadsItHas() throws IOException {
    Plan plan =
        plan(
            "structures = 'queue'\nlocks = 'tas'\nworkload = 'producer-consumer'\nthreads = [1, 3, 101]");
    assertThat(plan.cells()).map(Setting::threads).containsExactly(2, 3, 101);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      treads = 2               | my.toml, line 1: unknown key 'treads'; did you mean 'threads'?
      threads = "two"          | my.toml, line 1, key threads must be a whole number
      threads = 1.5            | my.toml, line 1, key threads must be a whole number
      threads = [0]            | from 1 to 10000
      size = 99999999999       | from 0 to 10000000
      locks = []               | key locks has an empty value
      locks = ["tikcet"]       | my.toml, line 1, key locks: unknown lock 'tikcet'; did you mean 'ticket'?
      structures = ["qeue"]    | did you mean 'queue'?
      preset = "ful"           | did you mean 'full'?
      virtual = "maybe"        | must be true or false
      classpath = "gone.jar"   | gone.jar does not exist
      locks = ["tas"           | my.toml, line 1: not valid TOML
      locks = "tas,clock"      | clock fits none of the structures
      structures = "a.Gone"    | a.Gone was not found; name its jar or folder with --classpath
      structures = "java.lang.String" | does not implement Runnable
      """)
  void aMistakeIsNamed(String toml, String message) {
    assertThatThrownBy(() -> plan(toml))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void limitsAreRefusedBeforeAnyWork() {
    assertThatThrownBy(() -> plan("size = 4\nthreads = 8"))
        .hasMessageContaining("too small for 8 threads");
    String many = IntStream.rangeClosed(1, 100).boxed().toList().toString();
    assertThatThrownBy(() -> plan("threads = " + many + "\ninside = " + many))
        .hasMessageContaining("5000 cells");
    assertThatThrownBy(() -> plan("#".repeat(2 << 20))).hasMessageContaining("1 MiB");
    assertThatThrownBy(() -> plan("title = 'caf\u00e9'".getBytes(ISO_8859_1), new Settings()))
        .hasMessageContaining("save it as UTF-8");
  }

  @Test
  @EnabledForJreRange(max = JRE.JAVA_20)
  void virtualThreadsNeedANewerJdk() {
    assertThatThrownBy(() -> plan("virtual = true")).hasMessageContaining("JDK 21");
  }
}
