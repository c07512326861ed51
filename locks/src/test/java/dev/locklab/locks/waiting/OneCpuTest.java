package dev.locklab.locks.waiting;

import static java.util.concurrent.TimeUnit.HOURS;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class OneCpuTest {
  /** Runs in a JVM that sees one CPU. */
  public static void main(String[] args) {
    Spin.forNanos(HOURS.toNanos(1));
    Wait.stayAway(HOURS.toNanos(1));
    System.exit(Wait.PARK.sleepsFrom(0) && !Wait.SPIN.sleepsFrom(0) ? 0 : 3);
  }

  @Test
  void aThreadThatCanSleepDoesNotSpin() throws Exception {
    String classPath =
        Path.of(Spin.class.getProtectionDomain().getCodeSource().getLocation().toURI())
            + File.pathSeparator
            + Path.of(getClass().getProtectionDomain().getCodeSource().getLocation().toURI());
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    Process child =
        new ProcessBuilder(
                java, "-XX:ActiveProcessorCount=1", "-cp", classPath, getClass().getName())
            .start();
    try {
      assertThat(child.waitFor(20, SECONDS)).isTrue();
      assertThat(child.exitValue()).isZero();
    } finally {
      child.destroyForcibly();
    }
  }
}
