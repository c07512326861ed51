package dev.locklab.benchmarks.fork;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class CompilersTest {
  private long compiledMillis;
  private final Compilers compilers = new Compilers(() -> compiledMillis);

  private boolean spoils(long compilingMillis, long sampleMillis) throws InterruptedException {
    compiledMillis += compilingMillis;
    return compilers.spoiled(MILLISECONDS.toNanos(sampleMillis));
  }

  @Test
  void overAFifthOfASampleSpoilsIt() throws Exception {
    assertThat(spoils(20, 100)).isFalse();
    assertThat(spoils(21, 100)).isTrue();
    assertThat(spoils(0, 100)).isFalse();
    assertThat(spoils(150, 1_000)).isFalse();
  }

  @Test
  void workInTheWarmUpSpoilsNoSample() throws Exception {
    compiledMillis = 500;
    assertThat(compilers.catchUp()).isTrue();
    assertThat(spoils(0, 100)).isFalse();
  }

  @Test
  void aForkEndsEvenIfTheyNeverRest() throws Exception {
    for (int sample = 0; sample < Compilers.MOST_SPOILED_SAMPLES; sample++) {
      assertThat(spoils(100, 100)).isTrue();
    }
    assertThat(spoils(100, 100)).isFalse();
  }
}
