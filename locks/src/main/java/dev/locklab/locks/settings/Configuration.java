package dev.locklab.locks.settings;

import dev.locklab.locks.internal.TextFile;
import dev.locklab.locks.spec.SpecException;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import org.jspecify.annotations.Nullable;

/** The places where a lock can be configured, and their order. */
public record Configuration(
    Properties system, Map<String, String> environment, Path workingDirectory) {
  private static final String FILE_PROPERTY = "locklab.config";
  private static final String FILE_NAME = "locklab.properties";

  public static Configuration ofThisProcess() {
    return new Configuration(System.getProperties(), System.getenv(), Path.of(""));
  }

  public Optional<Setting> firstOf(List<String> keys) {
    Map<String, Setting> file = readFile();
    for (String key : keys) {
      String variable = key.toUpperCase(Locale.ROOT).replaceAll("[^A-Z0-9]", "_");
      Optional<Setting> found =
          setting(system.getProperty(key), "system property " + key)
              .or(() -> setting(environment.get(variable), "environment variable " + variable))
              .or(() -> Optional.ofNullable(file.get(key.toLowerCase(Locale.ROOT))));
      if (found.isPresent()) {
        return found;
      }
    }
    return Optional.empty();
  }

  private static Optional<Setting> setting(@Nullable String spec, String origin) {
    return Optional.ofNullable(spec).map(text -> new Setting(text, origin));
  }

  private Map<String, Setting> readFile() {
    String named = system.getProperty(FILE_PROPERTY);
    String source = named == null ? FILE_NAME : named + " (from " + FILE_PROPERTY + ")";
    try {
      Path path = workingDirectory.resolve(named == null ? FILE_NAME : named);
      if (named != null || Files.exists(path)) {
        return ConfigurationFile.parse(TextFile.read(path), path.toAbsolutePath().toString());
      }
      ClassLoader context = Thread.currentThread().getContextClassLoader();
      URL resource =
          context == null
              ? ClassLoader.getSystemResource(FILE_NAME)
              : context.getResource(FILE_NAME);
      if (resource == null) {
        return Map.of();
      }
      try (InputStream in = resource.openStream()) {
        return ConfigurationFile.parse(TextFile.decode(in.readAllBytes()), resource.toString());
      }
    } catch (IOException | InvalidPathException e) {
      throw new SpecException("cannot read " + source + ": " + e.getMessage(), e);
    }
  }
}
