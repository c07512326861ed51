package dev.locklab.cli;

import java.nio.file.Path;

/** The files that release 0.1.0 wrote or read. They are never edited. */
final class Release {
  private Release() {}

  static Path file(String name) {
    return Path.of("src/test/resources/release-0.1.0", name).toAbsolutePath();
  }
}
