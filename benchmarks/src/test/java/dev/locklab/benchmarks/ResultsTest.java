package dev.locklab.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import dev.locklab.benchmarks.report.Findings;
import dev.locklab.benchmarks.results.Change;
import dev.locklab.benchmarks.results.Change.Verdict;
import dev.locklab.benchmarks.results.Results;
import dev.locklab.benchmarks.results.ResultsCsv;
import dev.locklab.benchmarks.results.ResultsJson;
import dev.locklab.harness.InputException;
import dev.locklab.harness.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ResultsTest {
  private static final Results RUN =
      Cells.run(
          "Caf\u00e9",
          "cpu",
          List.of(
              Cells.ok("counter", "=cmd|\"x\",y", 2, 1234.5, 1.5),
              Cells.stalled("queue", "ticket", 8)));

  @TempDir Path folder;

  private Results read(String json) throws IOException {
    return ResultsJson.read(Files.writeString(folder.resolve("run.json"), json));
  }

  @Test
  void resultsOfFormat1StillOpenWhole() throws Exception {
    Path fixture = Path.of(getClass().getResource("/format-1/results.json").toURI());
    JsonNode stored = Json.MAPPER.readTree(fixture.toFile());
    assertThat(Json.MAPPER.readTree(ResultsJson.write(ResultsJson.read(fixture))))
        .isEqualTo(stored);
  }

  @Test
  void theFilesAreTheSameInAGermanLocale() throws IOException {
    Locale usual = Locale.getDefault();
    String expected = ResultsJson.write(RUN) + ResultsCsv.write(RUN);
    Locale.setDefault(Locale.GERMANY);
    try {
      assertThat(ResultsJson.write(RUN) + ResultsCsv.write(RUN))
          .isEqualTo(expected)
          .contains(",1234.5,");
      assertThat(read(ResultsJson.write(RUN))).isEqualTo(RUN);
    } finally {
      Locale.setDefault(usual);
    }
  }

  @Test
  void theCsvHasTheJsonsFieldsAndNoFormulas() throws IOException {
    List<String> lines = ResultsCsv.write(RUN).lines().toList();
    ResultsJson.flatten(RUN.cells().get(0))
        .fieldNames()
        .forEachRemaining(field -> assertThat(lines.get(0).split(",", -1)).contains(field));
    assertThat(lines.get(1)).startsWith("counter,\"'=cmd|\"\"x\"\",y\",2,ok,");
  }

  @Test
  void aBadFileIsRefusedByName() {
    String json = ResultsJson.write(RUN);
    Map.of(
            json.substring(0, json.length() / 2),
            "truncated",
            json.replace("\"format\" : 1", "\"format\" : 2"),
            "newer",
            json.replace("\"opsPerSecond\" : 1234.5", "\"opsPerSecond\" : -1"),
            "opsPerSecond",
            json.replace("\"stalled\"", "\"fine\""),
            "fine",
            "[]",
            "not a results file",
            "",
            "not a results file")
        .forEach(
            (text, cause) ->
                assertThatThrownBy(() -> read(text))
                    .isInstanceOf(InputException.class)
                    .hasMessageContainingAll("run.json", cause));
  }

  @ParameterizedTest
  @CsvSource({"70,5,REGRESSION", "70,40,SAME", "95,1,SAME", "130,5,BETTER"})
  void aChangeMustExceedBothNoiseAndThreshold(double rate, double error, Verdict verdict) {
    Change change =
        new Change(Cells.ok("bare", "tas", 1, 100, 1), Cells.ok("bare", "tas", 1, rate, error));
    assertThat(change.verdict(10)).isEqualTo(verdict);
  }

  @Test
  void aCellThatNowStallsIsARegression() {
    assertThat(
            new Change(Cells.ok("bare", "tas", 1, 100, 1), Cells.stalled("bare", "tas", 1))
                .verdict(10))
        .isEqualTo(Verdict.REGRESSION);
  }

  @Test
  void aWinnerIsNamedOnlyBeyondTheNoise() {
    Results run =
        Cells.run(
            "",
            "cpu",
            List.of(
                Cells.ok("counter", "tas", 1, 200, 5),
                Cells.ok("counter", "jdk", 1, 100, 5),
                Cells.ok("counter", "LongAdder", 1, 400, 5),
                Cells.ok("counter", "tas", 2, 110, 8),
                Cells.ok("counter", "jdk", 2, 100, 8),
                Cells.stalled("counter", "ticket", 2)));
    assertThat(Findings.of(run).get(0).sentences())
        .containsExactly(
            "1 thread: tas is fastest (200 ops/s, 2.00x jdk). The best peer, LongAdder, does 2.00x that.",
            "2 threads: No clear winner: tas and jdk are within the noise (best 110 ops/s). ticket stalled.");
  }
}
