package dev.locklab.benchmarks.results;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.core.io.JsonEOFException;
import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.locklab.harness.InputException;
import dev.locklab.harness.Json;
import dev.locklab.locks.internal.TextFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** {@code results.json}, format 1. Each cell is one flat object. */
public final class ResultsJson {
  private static final int FORMAT = 1;
  private static final long LIMIT_BYTES = 64L << 20;

  private ResultsJson() {}

  /** Returns the file's text. */
  public static String write(Results results) {
    ObjectNode root =
        Json.MAPPER
            .createObjectNode()
            .put("format", FORMAT)
            .put("title", results.title())
            .put("question", results.question())
            .put("command", results.command())
            .put("complete", results.complete());
    root.set("environment", Json.MAPPER.valueToTree(results.environment()));
    root.putArray("cells").addAll(results.cells().stream().map(ResultsJson::flatten).toList());
    return Json.write(root);
  }

  /** Returns a cell's fields as the files name them. */
  public static ObjectNode flatten(Cell cell) {
    Setting setting = cell.setting();
    ObjectNode node =
        Json.MAPPER
            .createObjectNode()
            .put("structure", setting.structure())
            .put("lock", setting.lock())
            .put("threads", setting.threads())
            .put("status", cell.status().toString());
    node.setAll(Json.MAPPER.<ObjectNode>valueToTree(setting.scenario()));
    if (cell.figures() != null) {
      node.setAll(Json.MAPPER.<ObjectNode>valueToTree(cell.figures()));
      node.put("noisy", cell.figures().noisy());
    }
    return node.put("note", cell.note());
  }

  /**
   * Reads a results file.
   *
   * @throws InputException naming the file, if it is unreadable, truncated, malformed or too new
   */
  public static Results read(Path file) {
    try {
      return parse(Json.MAPPER.readTree(TextFile.readStrictly(file, LIMIT_BYTES)));
    } catch (JacksonException e) {
      boolean cut =
          e instanceof JsonEOFException || e.getOriginalMessage().contains("end-of-input");
      throw new InputException(
          file
              + (cut ? " is truncated" : " is not a valid results file: " + e.getOriginalMessage()),
          e);
    } catch (IOException | IllegalArgumentException e) {
      throw new InputException("cannot read " + file + ": " + e.getMessage(), e);
    }
  }

  private static Results parse(JsonNode root) throws IOException {
    require(root.path("format").isInt(), "it is not a results file, having no format number");
    int format = root.path("format").asInt();
    require(
        format <= FORMAT,
        "its format " + format + " is newer than this LockLab's " + FORMAT + "; upgrade LockLab");
    require(format == FORMAT, "there is no format " + format);
    require(
        root.path("cells").isArray() && root.path("environment").isObject(),
        "it lacks cells or environment");
    List<Cell> cells = new ArrayList<>();
    for (JsonNode node : root.path("cells")) {
      cells.add(parseCell(node, "cell " + (cells.size() + 1)));
    }
    return new Results(
        root.path("title").asText(""),
        root.path("question").asText(""),
        root.path("command").asText(""),
        root.path("complete").asBoolean(true),
        Json.MAPPER.convertValue(
            root.path("environment"), new TypeReference<Map<String, Object>>() {}),
        cells);
  }

  private static Cell parseCell(JsonNode node, String name) throws IOException {
    for (String field : List.of("structure", "lock", "status")) {
      require(node.path(field).isTextual(), name + " has no " + field);
    }
    require(
        node.path("threads").isInt() && node.path("threads").asInt() > 0, name + " has no threads");
    ObjectNode fields = (ObjectNode) node;
    if (!fields.hasNonNull("workload")) {
      fields.put("workload", Workload.MIXED.toString());
    }
    if (!fields.hasNonNull("samples")) {
      fields.putArray("samples");
    }
    for (Map.Entry<String, JsonNode> field : fields.properties()) {
      double number = field.getValue().doubleValue(); // Zero for what is no number.
      require(
          Double.isFinite(number) && number >= 0, name + " has an impossible " + field.getKey());
    }
    Cell.Status status = Json.MAPPER.treeToValue(node.path("status"), Cell.Status.class);
    boolean ok = status == Cell.Status.OK;
    require(!ok || node.path("opsPerSecond").asDouble() > 0, name + " has no opsPerSecond");
    Setting setting =
        new Setting(
            node.path("structure").asText(),
            node.path("lock").asText(),
            node.path("threads").asInt(),
            Json.MAPPER.treeToValue(node, Scenario.class));
    return new Cell(
        setting,
        status,
        ok ? Json.MAPPER.treeToValue(node, Figures.class) : null,
        node.path("note").asText(""));
  }

  private static void require(boolean condition, String problem) throws IOException {
    if (!condition) {
      throw new IOException(problem);
    }
  }
}
