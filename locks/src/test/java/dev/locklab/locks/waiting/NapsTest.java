package dev.locklab.locks.waiting;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class NapsTest {
  private static final long LINUX = 55_000;
  private static final long WINDOWS = 15_600_000;
  private static final long SECOND = 1_000_000_000;

  private long now = Long.MAX_VALUE - SECOND; // The clock wraps around during a test.
  private final Naps naps = new Naps(now);

  /** Naps whenever that is allowed, and returns how often it was. */
  private int napFor(long nanos, long lateness) {
    int taken = 0;
    for (long end = now + nanos; now - end < 0; ) {
      boolean allowed = naps.arePunctual(now);
      now += Naps.NANOS;
      if (allowed) {
        naps.record(now, now + lateness);
        now += lateness;
        taken++;
      }
    }
    return taken;
  }

  @Test
  void aCoarseTimerIsTriedOnlyEveryFewSeconds() {
    assertThat(napFor(3 * SECOND, WINDOWS)).isOne();
    assertThat(napFor(40 * SECOND, WINDOWS)).isBetween(9, 11);
  }

  @Test
  void oneLateNapAmongPunctualOnesIsExcusedButTwoAreNot() {
    napFor(SECOND, LINUX);
    assertThat(napFor(SECOND, WINDOWS)).isEqualTo(2);
  }

  @Test
  void napsThatAreCutShortEarnNoExcuse() {
    napFor(SECOND, -1);
    assertThat(napFor(SECOND, WINDOWS)).isOne();
  }

  @Test
  void napsResumeSoonAfterTheLongestPause() {
    napFor(1, 3_600 * SECOND);
    assertThat(napFor(11 * SECOND, LINUX)).isGreaterThan(6_000);
  }
}
