package dev.locklab.harness;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Where results go: folders that hold no earlier run, and files that are never half written. */
public final class Output {
  private static final DateTimeFormatter STAMP =
      DateTimeFormatter.ofPattern("yyyy-MM-dd-HHmmss", Locale.ROOT);

  private Output() {}

  /**
   * Makes the folder for a run: {@code requested}, or a new dated one under {@code results}.
   *
   * @throws InputException if it cannot be written, or already holds one of {@code files}
   */
  public static Path folder(@Nullable Path requested, String kind, List<String> files) {
    Path parent = Path.of("results");
    try {
      if (requested == null) {
        return newDatedFolder(Files.createDirectories(parent), kind);
      }
      for (String file : files) {
        if (Files.exists(requested.resolve(file))) {
          throw new InputException(
              requested.resolve(file) + " exists; move it, or choose another --out");
        }
      }
      if (!Files.isDirectory(requested)) {
        Files.createDirectories(requested);
      }
      Files.delete(Files.createTempFile(requested, "probe", null));
      return requested;
    } catch (FileAlreadyExistsException e) {
      throw new InputException(e.getFile() + " is a file, not a folder", e);
    } catch (IOException e) {
      throw new InputException(
          "cannot write to " + (requested == null ? parent : requested) + ": " + e, e);
    }
  }

  private static Path newDatedFolder(Path parent, String kind) throws IOException {
    String name = STAMP.format(LocalDateTime.now(ZoneId.systemDefault())) + "-" + kind;
    for (int attempt = 1; ; attempt++) {
      try {
        return Files.createDirectory(parent.resolve(attempt == 1 ? name : name + "-" + attempt));
      } catch (FileAlreadyExistsException taken) {
        // Another run began in the same second.
      }
    }
  }

  /** Replaces a file in one step. */
  public static void write(Path file, String text) throws IOException {
    write(file, text.getBytes(UTF_8));
  }

  /** Replaces a file in one step. */
  public static void write(Path file, byte[] bytes) throws IOException {
    Path draft = file.resolveSibling("." + file.getFileName() + ".part");
    Files.write(draft, bytes);
    Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
  }

  /** Turns any text into a short, harmless file name. */
  public static String fileName(String text) {
    String name = text.replaceAll("[^A-Za-z0-9]+", "-");
    return name.substring(Math.max(0, name.length() - 100));
  }
}
