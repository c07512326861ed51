package dev.locklab.harness;

import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The jars and folders that hold a user's own locks. */
public record ClassPath(List<Path> entries) {
  /** No entries. */
  public static final ClassPath NONE = new ClassPath(List.of());

  private static final Pattern WILDCARD = Pattern.compile("(|.*[/\\\\])\\*(?:\\.jar)?");

  /**
   * Parses a class path whose relative entries start at {@code base}. Each entry is a {@link
   * UserPath}, and {@code dir/*} stands for the jars in a folder, as it does for {@code java}.
   *
   * @throws InputException if an entry does not exist, or stands for no jar
   */
  public static ClassPath parse(String text, Path base) {
    return new ClassPath(
        Stream.of(text.split(File.pathSeparator))
            .filter(entry -> !entry.isBlank())
            .flatMap(entry -> expand(entry, base).stream())
            .toList());
  }

  private static List<Path> expand(String entry, Path base) {
    Matcher wildcard = WILDCARD.matcher(entry);
    boolean allJars = wildcard.matches();
    Path path = base.resolve(UserPath.parse(allJars ? wildcard.group(1) : entry)).toAbsolutePath();
    if (!Files.exists(path)) {
      throw new InputException("class path entry " + path + " does not exist");
    }
    return allJars ? jarsIn(path) : List.of(path);
  }

  /** Sorted, so that the same jar wins on every machine when two hold the same class. */
  private static List<Path> jarsIn(Path folder) {
    try (Stream<Path> files = Files.list(folder)) {
      List<Path> jars =
          files.filter(file -> file.toString().matches("(?is).*\\.jar")).sorted().toList();
      if (jars.isEmpty()) {
        throw new InputException(
            "class path folder " + folder + " holds no jar; for its classes, leave out the *");
      }
      return jars;
    } catch (IOException e) {
      throw new InputException("class path entry " + folder + " is not a readable folder", e);
    }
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
