package dev.locklab.harness;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PathsTest {
  private static final Path HOME =
      Path.of(System.getenv().getOrDefault("HOME", System.getProperty("user.home")));

  @TempDir Path folder;

  @Test
  void aLeadingTildeIsTheHomeFolder() {
    assertThat(UserPath.parse("~")).isEqualTo(HOME);
    for (String text : List.of("~/runs", "~//runs", "$HOME/runs", "${HOME}/runs")) {
      assertThat(UserPath.parse(text)).isEqualTo(HOME.resolve("runs"));
    }
    for (String text : List.of("", "./~", "runs/~", "~draft.json", "$HOMEWORK", "my runs")) {
      assertThat(UserPath.parse(text)).isEqualTo(Path.of(text));
    }
  }

  @Test
  void aPathThatCannotBeMeantIsRefused() {
    assertThatThrownBy(() -> UserPath.parse("results\new\0"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("'results<newline>ew<U+0000>' holds a control character");
    assertThatThrownBy(() -> UserPath.parse("~name/runs")).hasMessageContaining("write ~/");
  }

  @Test
  void aStarIsTheJarsOfAFolderInOrder() throws IOException {
    Path lib = Files.createDirectory(folder.resolve("lib"));
    for (String name : List.of("b.jar", "notes.txt", "a.JAR")) {
      Files.createFile(lib.resolve(name));
    }
    Path[] jars = {lib.resolve("a.JAR"), lib.resolve("b.jar")};
    assertThat(ClassPath.parse("*", lib).entries()).containsExactly(jars);
    assertThat(ClassPath.parse("lib/*.jar", folder).entries()).containsExactly(jars);
    assertThat(ClassPath.parse("lib" + File.pathSeparator + "lib/*", folder).entries())
        .containsExactly(lib, jars[0], jars[1]);
    assertThatThrownBy(() -> ClassPath.parse("*", folder)).hasMessageContaining("holds no jar");
    assertThatThrownBy(() -> ClassPath.parse("lib/b.jar/*", folder))
        .hasMessageContaining("not a readable folder");
    assertThatThrownBy(() -> ClassPath.parse("~/no such folder/*", folder))
        .hasMessageContaining(HOME.resolve("no such folder") + " does not exist");
  }
}
