package dev.locklab.benchmarks.plan;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.toml.TomlMapper;
import dev.locklab.harness.InputException;
import dev.locklab.locks.internal.Spelling;
import dev.locklab.locks.internal.TextFile;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * An experiment file: general settings, and any number of {@code [[matrix]]} tables that add to
 * them.
 *
 * @param folder where the file's relative paths start
 */
public record Experiment(Settings general, List<Settings> matrices, Path folder) {
  /** The built-in experiments. The first runs when none is named. */
  public static final List<String> BUILT_IN =
      List.of(
          "overview",
          "adaptive-vs-jdk",
          "counter-scaling",
          "sloppy-threshold",
          "hash-vs-list",
          "list-locking",
          "btree-locking",
          "queue-locking",
          "oversubscription",
          "primitives");

  private static final String MATRIX = "matrix";
  private static final long LIMIT_BYTES = 1 << 20;

  /**
   * Loads a built-in experiment or a file.
   *
   * @throws InputException naming the file and the mistake in it
   */
  public static Experiment load(String nameOrFile) {
    String name = nameOrFile.strip().toLowerCase(Locale.ROOT);
    try {
      if (BUILT_IN.contains(name)) {
        try (InputStream in =
            requireNonNull(Experiment.class.getResourceAsStream(name + ".toml"))) {
          return parse(new String(in.readAllBytes(), UTF_8), name, Path.of(""));
        }
      }
      Path file = Path.of(nameOrFile);
      if (!Files.exists(file) && name.matches("[^./\\\\]*")) {
        throw new InputException(Spelling.unknown("experiment", name, BUILT_IN));
      }
      return parse(TextFile.readStrictly(file, LIMIT_BYTES), nameOrFile, file.resolveSibling(""));
    } catch (JacksonException e) {
      String line = e.getLocation() == null ? "" : ", line " + e.getLocation().getLineNr();
      throw new InputException(
          nameOrFile + line + ": not valid TOML: " + e.getOriginalMessage(), e);
    } catch (IOException | InvalidPathException e) {
      throw new InputException("cannot read " + nameOrFile + ": " + e.getMessage(), e);
    }
  }

  /** Returns the question that the experiment asks; may be empty. */
  public String question() {
    return general.text(Key.QUESTION).orElse("");
  }

  private static Experiment parse(String text, String file, Path folder) throws IOException {
    // No-break spaces come with text pasted from a web page, and TOML allows none between tokens.
    JsonNode root = new TomlMapper().readTree(text.replace('\u00a0', ' '));
    if (root.isEmpty()) {
      throw new InputException(file + " sets nothing");
    }
    List<Settings> matrices = new ArrayList<>();
    for (Map.Entry<String, JsonNode> field : root.properties()) {
      if (field.getKey().equalsIgnoreCase(MATRIX)) {
        JsonNode tables = field.getValue();
        if (!tables.isArray() || !tables.valueStream().allMatch(JsonNode::isObject)) {
          throw new InputException(file + ": write each matrix as a [[matrix]] table");
        }
        tables.forEach(
            table ->
                matrices.add(settingsOf(table, file + ", matrix " + (matrices.size() + 1), true)));
      }
    }
    return new Experiment(
        settingsOf(root, file, false),
        matrices.isEmpty() ? List.of(new Settings()) : matrices,
        folder);
  }

  private static Settings settingsOf(JsonNode table, String file, boolean inMatrix) {
    Settings settings = new Settings();
    for (Map.Entry<String, JsonNode> field : table.properties()) {
      String name = field.getKey().strip().toLowerCase(Locale.ROOT);
      if (name.equals(MATRIX) && !inMatrix) {
        continue;
      }
      Key key = keyNamed(name, file);
      String place = file + ", key " + key;
      if (inMatrix && !key.allowedInMatrix) {
        throw new InputException(place + " belongs at the top of the file, before any [[matrix]]");
      }
      if (settings.has(key)) {
        throw new InputException(place + " is set twice");
      }
      settings.set(key, valuesOf(key, field.getValue(), place), place);
    }
    return settings;
  }

  private static Key keyNamed(String name, String file) {
    List<String> names =
        Stream.concat(Stream.of(Key.values()).map(Key::toString), Stream.of(MATRIX)).toList();
    return Stream.of(Key.values())
        .filter(key -> key.toString().equals(name))
        .findFirst()
        .orElseThrow(() -> new InputException(file + ": " + Spelling.unknown("key", name, names)));
  }

  private static List<String> valuesOf(Key key, JsonNode value, String place) {
    boolean listed = value.isArray() && key.type != Key.Type.TEXT && key.type != Key.Type.SWITCH;
    List<JsonNode> items = listed ? value.valueStream().toList() : List.of(value);
    Predicate<JsonNode> fits =
        switch (key.type) {
          case TEXT, TEXTS, NAMES -> JsonNode::isTextual;
          case NUMBERS -> JsonNode::isIntegralNumber;
          case SWITCH -> JsonNode::isBoolean;
        };
    if (!items.stream().allMatch(fits)) {
      throw new InputException(place + " must be " + key.type.description + ", not " + value);
    }
    return items.stream().map(JsonNode::asText).toList();
  }
}
