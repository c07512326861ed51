package dev.locklab.agent.findings;

import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Optional;

/** What the agent leaves in its folder when the program ends. */
public record Findings(List<SiteProfile> sites, List<Cycle> cycles, List<Blocked> blocked)
    implements Serializable {
  private static final String FILE = "findings.ser";

  public void writeTo(Path folder) throws IOException {
    Path draft = folder.resolve(FILE + ".part");
    try (ObjectOutputStream out = new ObjectOutputStream(Files.newOutputStream(draft))) {
      out.writeObject(this);
    }
    Files.move(draft, folder.resolve(FILE), StandardCopyOption.ATOMIC_MOVE);
  }

  /** Returns nothing if the program ended without running its shutdown hooks. */
  public static Optional<Findings> readFrom(Path folder) throws IOException {
    if (!Files.exists(folder.resolve(FILE))) {
      return Optional.empty();
    }
    try (ObjectInputStream in = new ObjectInputStream(Files.newInputStream(folder.resolve(FILE)))) {
      return Optional.of((Findings) in.readObject());
    } catch (ClassNotFoundException e) {
      throw new IOException("the profile comes from another version of the agent", e);
    }
  }
}
