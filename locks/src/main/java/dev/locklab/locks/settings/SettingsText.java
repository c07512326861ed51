package dev.locklab.locks.settings;

import dev.locklab.locks.internal.TextFile;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.net.URLConnection;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** The text of the settings file, and where it was found. */
record SettingsText(String text, String location) {
  static final String FILE_NAME = "locklab.properties";

  static SettingsText read(Path path) throws IOException {
    return new SettingsText(TextFile.read(path), path.toAbsolutePath().toString());
  }

  /** Looks in the working directory, and then on each loader's class path. */
  static Optional<SettingsText> find(Path workingDirectory, List<ClassLoader> loaders)
      throws IOException {
    Path path = workingDirectory.resolve(FILE_NAME);
    if (Files.exists(path)) {
      return Optional.of(read(path));
    }
    for (ClassLoader loader : loaders) {
      URL resource = loader.getResource(FILE_NAME);
      if (resource != null) {
        URLConnection connection = resource.openConnection();
        // The JVM's cache would keep a jar open, and serve it after it has been replaced.
        connection.setUseCaches(false);
        try (InputStream in = connection.getInputStream()) {
          return Optional.of(new SettingsText(TextFile.read(in), resource.toString()));
        }
      }
    }
    return Optional.empty();
  }
}
