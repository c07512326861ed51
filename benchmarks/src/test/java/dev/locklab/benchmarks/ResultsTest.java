package dev.locklab.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.locklab.benchmarks.results.Cell;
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
import java.util.stream.Stream;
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
              Cells.ok("counter", "=cmd|\"x\",y", 2, 1234, 1235),
              Cells.stalled("queue", "ticket", 8)));

  @TempDir Path folder;

  private Results read(String json) throws IOException {
    return ResultsJson.read(Files.writeString(folder.resolve("run.json"), json));
  }

  @Test
  void resultsOfFormat1StillOpenWhole() throws Exception {
    Path fixture = Path.of(getClass().getResource("/format-1/results.json").toURI());
    JsonNode stored = Json.MAPPER.readTree(fixture.toFile());
    ObjectNode written =
        (ObjectNode) Json.MAPPER.readTree(ResultsJson.write(ResultsJson.read(fixture.getParent())));
    for (JsonNode cell : written.put("format", 1).path("cells")) {
      ((ObjectNode) cell).remove(List.of("baseline", "ratio", "ratioLow", "ratioHigh"));
    }
    assertThat(written).isEqualTo(stored);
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
    ResultsJson.rows(RUN)
        .get(0)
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
            json.replace("\"format\" : 2", "\"format\" : 3"),
            "newer",
            json.replace("\"opsPerSecond\" : 1234.5", "\"opsPerSecond\" : -1"),
            "opsPerSecond",
            json.replace("\"stalled\"", "\"fine\""),
            "fine",
            json.replace("\"threads\" : 2", "\"threads\" : \"2\""),
            "cell 1 has the text \"2\" as its threads, which must be a whole number",
            json.replace("\"forks\" : 2", "\"forks\" : \"many\""),
            "cell 1 has an impossible forks",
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

  @Test
  void aCellsRatioIsOverJdkOrElseOverTheFirstLock() throws IOException {
    List<Cell> cells =
        List.of(
            Cells.ok("bare", "tas", 1, 200, 440),
            Cells.ok("bare", "jdk", 1, 100, 200),
            Cells.ok("bare", "tas", 2, 100, 100),
            Cells.ok("bare", "mcs", 2, 50, 50));
    List<ObjectNode> rows = ResultsJson.rows(Cells.run("", "", cells));
    assertThat(rows)
        .map(row -> row.path("baseline").asText())
        .containsExactly("jdk", "jdk", "tas", "tas");
    assertThat(rows.get(0).path("ratio").asDouble())
        .isCloseTo(Math.sqrt(2 * 2.2), within(1e-9))
        .isStrictlyBetween(
            rows.get(0).path("ratioLow").asDouble(), rows.get(0).path("ratioHigh").asDouble());
  }

  @ParameterizedTest
  @CsvSource({
    "100 101 99, 70 71 69, REGRESSION",
    "100 110 50, 10 10.1 9.9, REGRESSION",
    "100 101 99, 95 96 94, SAME",
    "100 101 99, 130 131 129, BETTER",
    "100 150 50, 100 101 99, INCONCLUSIVE",
    "1.4 20, 2.6 2.74, INCONCLUSIVE"
  })
  void aChangeIsDecidedOnlyByItsInterval(String before, String after, Verdict verdict) {
    assertThat(new Change(forks(before), forks(after)).verdict(10)).isEqualTo(verdict);
  }

  private static Cell forks(String rates) {
    return Cells.ok(
        "bare", "tas", 1, Stream.of(rates.split(" ")).mapToDouble(Double::parseDouble).toArray());
  }

  @Test
  void aCellThatNowStallsIsARegression() {
    assertThat(new Change(forks("100 101"), Cells.stalled("bare", "tas", 1)).verdict(10))
        .isEqualTo(Verdict.REGRESSION);
  }
}
