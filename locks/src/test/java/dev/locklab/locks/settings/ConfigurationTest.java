package dev.locklab.locks.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.locklab.locks.Locks;
import dev.locklab.locks.spec.SpecException;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ConfigurationTest {
  private static final List<String> KEYS = List.of("locklab.lock.my-orders", "locklab.lock");

  @TempDir Path folder;
  private final Properties system = new Properties();
  private final Map<String, String> environment = new HashMap<>();

  private String chosen() {
    return new Configuration(system, environment, folder).firstOf(KEYS).orElseThrow().spec();
  }

  private void write(String text) throws IOException {
    Files.writeString(folder.resolve("locklab.properties"), text);
  }

  @Test
  void eachPlaceOverridesTheOneBefore() throws IOException {
    write("locklab.lock=1");
    assertThat(chosen()).isEqualTo("1");
    environment.put("LOCKLAB_LOCK", "2");
    assertThat(chosen()).isEqualTo("2");
    system.put("locklab.lock", "3");
    assertThat(chosen()).isEqualTo("3");
    write("locklab.lock.my-orders=4");
    assertThat(chosen()).isEqualTo("4");
    environment.put("LOCKLAB_LOCK_MY_ORDERS", "5");
    assertThat(chosen()).isEqualTo("5");
    system.put("locklab.lock.my-orders", "6");
    assertThat(chosen()).isEqualTo("6");
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8,false",
    "UTF-8,true",
    "UTF-16LE,true",
    "UTF-16BE,true",
    "UTF-16LE,false",
    "UTF-16BE,false",
    "windows-1252,false"
  })
  void aFileReadsTheSameHoweverItWasSaved(String charset, boolean marked) throws IOException {
    String text =
        (marked ? "\uFEFF" : "")
            + "  LockLab.Lock.My-Orders\u00a0=  MCS:wait=park \r\n# caf\u00e9\r\n";
    Files.write(folder.resolve("locklab.properties"), text.getBytes(Charset.forName(charset)));
    assertThat(Locks.canonical(chosen())).isEqualTo("mcs:wait=park");
  }

  @Test
  void aNamedFileWinsAndMustExist() throws IOException {
    write("locklab.lock=here");
    system.put("locklab.config", "other.properties");
    assertThatThrownBy(this::chosen)
        .hasMessageContainingAll("other.properties", "locklab.config", "no such file");
    Files.writeString(folder.resolve("other.properties"), "server.port=80\nlocklab.lock=there");
    assertThat(chosen()).isEqualTo("there");
  }

  @Test
  void theClassPathIsTheLastPlace(@TempDir Path classes) throws IOException {
    Files.writeString(classes.resolve("locklab.properties"), "locklab.lock=packaged");
    try (URLClassLoader loader = new URLClassLoader(new URL[] {classes.toUri().toURL()})) {
      Thread.currentThread().setContextClassLoader(loader);
      assertThat(chosen()).isEqualTo("packaged");
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "locklab.lok=tas",
        "loklab.lock=tas",
        "LOCKLAB_LOCK=tas",
        "locklab.lock=tas\nLocklab.Lock=cas"
      })
  void aMisspeltOrConflictingKeyIsRefused(String text) throws IOException {
    write(text);
    assertThatThrownBy(this::chosen)
        .isInstanceOf(SpecException.class)
        .hasMessageContaining("locklab.properties");
  }
}
