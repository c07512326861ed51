package dev.locklab.harness;

import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The jars and folders that hold a user's own locks. */
public record ClassPath(List<Path> entries) {
  /** No entries. */
  public static final ClassPath NONE = new ClassPath(List.of());

  /**
   * Parses a class path whose relative entries start at {@code base}.
   *
   * @throws InputException if an entry does not exist
   */
  public static ClassPath parse(String text, Path base) {
    List<Path> entries =
        Stream.of(text.split(File.pathSeparator))
            .filter(entry -> !entry.isBlank())
            .map(entry -> base.resolve(entry).toAbsolutePath())
            .toList();
    for (Path entry : entries) {
      if (!Files.exists(entry)) {
        throw new InputException("class path entry " + entry + " does not exist");
      }
    }
    return new ClassPath(entries);
  }

  /** Lets this thread find the user's classes and lock providers. */
  public void install() throws IOException {
    List<URL> urls = new ArrayList<>();
    for (Path entry : entries) {
      urls.add(entry.toUri().toURL());
    }
    Thread.currentThread()
        .setContextClassLoader(
            new URLClassLoader(urls.toArray(URL[]::new), ClassPath.class.getClassLoader()));
  }

  /** Returns this JVM's own class path followed by these entries, all absolute. */
  String forChild() {
    List<Path> all =
        new ArrayList<>(
            Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
                .map(entry -> Path.of(entry).toAbsolutePath())
                .toList());
    all.addAll(entries);
    return new ClassPath(all).toString();
  }

  @Override
  public String toString() {
    return entries.stream().map(Path::toString).collect(Collectors.joining(File.pathSeparator));
  }
}
