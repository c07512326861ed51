package dev.locklab.locks.waiting;

import static java.util.concurrent.TimeUnit.HOURS;
import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class SpinTest {
  /** Runs in a JVM that sees one CPU. */
  public static void main(String[] args) {
    Spin.forNanos(HOURS.toNanos(1));
    Wait.stayAway(HOURS.toNanos(1));
    boolean spins = Spin.upTo(HOURS.toNanos(1)).pause() || !Wait.PARK.sleepsFrom(0);
    System.exit(spins || Wait.SPIN.sleepsFrom(0) ? 3 : 0);
  }

  @Test
  void timeEndsASpinAndTheNumberOfPausesDoesNot() {
    assumeTrue(Spin.pays());
    assertThat(Spin.pause(1000, 999, Integer.MAX_VALUE)).isTrue();
    assertThat(Spin.pause(1000, 1000, 0)).isFalse();
    assertThat(Spin.upTo(0).pause()).isFalse();
  }

  @Test
  void aSpinEndsOnAClockThatStandsStill() {
    assumeTrue(Spin.pays());
    assertThat(Spin.pause(MILLISECONDS.toNanos(1), 0, 7)).isTrue();
    assertThat(Spin.pause(MILLISECONDS.toNanos(1), 0, 8)).isFalse();
  }

  @Test
  void onOneCpuAThreadThatCanSleepDoesNotSpin() throws Exception {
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
