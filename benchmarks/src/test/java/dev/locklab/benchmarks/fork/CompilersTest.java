package dev.locklab.benchmarks.fork;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class CompilersTest {
  private long compiledMillis;
  private long now;
  private final Compilers compilers = new Compilers(() -> compiledMillis, () -> now);

  private boolean rest(long compilingMillis, long roundMillis) throws Exception {
    return compilers.restDuring(
        () -> {
          compiledMillis += compilingMillis;
          now += MILLISECONDS.toNanos(roundMillis);
        });
  }

  @Test
  void overATenthOfARoundSpoilsIt() throws Exception {
    assertThat(rest(11, 100)).isTrue();
    assertThat(rest(12, 100)).isFalse();
    assertThat(rest(100, 1_000)).isTrue();
  }

  @Test
  void workBetweenRoundsSpoilsNone() throws Exception {
    compiledMillis = 500;
    assertThat(rest(0, 30)).isTrue();
  }

  @Test
  void aForkEndsEvenIfTheyNeverRest() {
    for (int round = 0; round < Compilers.MOST_RETAKES; round++) {
      assertThat(compilers.mayRetake()).isTrue();
    }
    assertThat(compilers.mayRetake()).isFalse();
  }
}
