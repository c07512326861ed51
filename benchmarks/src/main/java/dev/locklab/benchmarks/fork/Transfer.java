package dev.locklab.benchmarks.fork;

import dev.locklab.harness.Output;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputFilter;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/**
 * Carries a record to or from a fork, in a file named after its class. It uses Java serialization
 * because loading a JSON library would cost each fork a third of a second, and busy its compiler.
 */
public final class Transfer {
  private static final ObjectInputFilter OURS =
      ObjectInputFilter.Config.createFilter("dev.locklab.benchmarks.**;java.lang.*;java.util.*;!*");

  private Transfer() {}

  /** Writes a record into a folder, in one step. */
  public static void write(Path folder, Serializable value) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(value);
    }
    Output.write(fileOf(folder, value.getClass()), bytes.toByteArray());
  }

  /** Reads the record of a type from a folder, if there is one, and deletes its file. */
  public static <T> Optional<T> take(Path folder, Class<T> type) throws IOException {
    Path file = fileOf(folder, type);
    if (!Files.exists(file)) {
      return Optional.empty();
    }
    try (ObjectInputStream in =
        new ObjectInputStream(new ByteArrayInputStream(Files.readAllBytes(file)))) {
      in.setObjectInputFilter(OURS);
      return Optional.of(type.cast(in.readObject()));
    } catch (ClassNotFoundException e) {
      throw new IOException("cannot read " + file, e);
    } finally {
      Files.delete(file);
    }
  }

  private static Path fileOf(Path folder, Class<?> type) {
    return folder.resolve(type.getSimpleName() + ".ser");
  }
}
