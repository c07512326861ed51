package dev.locklab.stress.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class UserOptionsTest {
  private static UserOptions of(String... options) {
    return new UserOptions(List.of(options));
  }

  @Test
  void aCollectorIsSeenOrSuspected() {
    assertThat(List.of("-XX:+UseZGC", "-XX:+UseG1GC", "@options", "-XX:VMOptionsFile=options"))
        .allMatch(option -> of("-ea", option).mayChooseCollector());
    assertThat(of("-Xmx1g", "-XX:+DisableExplicitGC").mayChooseCollector()).isFalse();
  }

  @Test
  void filesAreFoundFromAnotherFolder() {
    Path file = Path.of("mine").toAbsolutePath();
    assertThat(of("@mine", "-javaagent:mine=a=b", "-Dname=mine").before(List.of("-ea")))
        .containsExactly("@" + file, "-javaagent:" + file + "=a=b", "-Dname=mine", "-ea");
  }

  @Test
  void aSecretIsNotRecorded() {
    assertThat(of("-Xmx1g", "-Dhttp.proxyPassword=a=b").recorded())
        .containsExactly("-Xmx1g", "-Dhttp.proxyPassword=***");
  }
}
