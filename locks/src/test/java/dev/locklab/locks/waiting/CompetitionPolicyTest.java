package dev.locklab.locks.waiting;

import static dev.locklab.locks.waiting.CompetitionPolicy.LONGEST_STAY;
import static dev.locklab.locks.waiting.CompetitionPolicy.WINDOW_NANOS;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Plays loads to the policy on a fake clock. A load is its pace with and without competition. */
class CompetitionPolicyTest {
  private long now = Long.MAX_VALUE - 100 * WINDOW_NANOS; // The clock wraps around during a test.
  private int turns;
  private CompetitionPolicy policy = new CompetitionPolicy(WINDOW_NANOS, now);

  /** Returns the share of the windows in which waiters competed. */
  private double play(int windows, double competingPace, double alonePace) {
    int competed = 0;
    for (int i = 0; i < windows; i++) {
      competed += policy.competes() ? 1 : 0;
      pass(WINDOW_NANOS, policy.competes() ? competingPace : alonePace, !policy.competes());
    }
    return (double) competed / windows;
  }

  private void pass(long nanos, double pace, boolean queued) {
    now += nanos;
    turns += (int) (nanos / pace);
    policy = policy.at(now, turns, queued);
  }

  @ParameterizedTest
  @CsvSource({"28,4", "700,100", "250,160", "30000,10000"})
  void leavesTheLockAloneWhereThatIsFasterAtAnyScale(double competing, double alone) {
    assertThat(play(2_000, competing, alone)).isBetween(0.005, 0.012);
  }

  @ParameterizedTest
  @CsvSource({"4,28", "100,160", "2200,4400", "100,100", "104,100"})
  void competesUnlessLeavingTheLockAloneIsClearlyFaster(double competing, double alone) {
    assertThat(play(2_000, competing, alone)).isBetween(0.988, 0.995);
  }

  @Test
  void aLockWithLongHoldsHasNoTrials() {
    assertThat(play(2_000, 100_000, 80_000)).isOne();
  }

  @Test
  void standingByWinsNoTrialInWhichNobodyStoodBy() {
    play(1, 700, 100);
    assertThat(policy.competes()).isFalse();
    pass(WINDOW_NANOS, 100, false);
    assertThat(policy.competes()).isTrue();
  }

  @Test
  void aLockWhoseFirstWaiterComesFromAConditionKeepsCompeting() {
    pass(1_000 * WINDOW_NANOS, 100 * WINDOW_NANOS, true);
    assertThat(policy.competes()).isTrue();
  }

  @Test
  void aNewLockSpendsLittleOfItsFirstBurstOnAClearLoser() {
    assertThat(play(10, 700, 100)).isEqualTo(0.1);
  }

  @Test
  void followsANewLoadWithinTwentyWindows() {
    for (int offset = 0; offset <= LONGEST_STAY; offset++) {
      play(20, 300, 100);
      assertThat(play(300 + offset, 300, 100)).isLessThan(0.02);
      play(20, 500, 900);
      assertThat(play(300, 500, 900)).isGreaterThan(0.98);
    }
  }

  @Test
  void findsOutWhenOnlyTheOtherWayHasChanged() {
    play(1_000, 300, 100);
    play(LONGEST_STAY + 4, 60, 100);
    assertThat(play(300, 60, 100)).isGreaterThan(0.98);
  }

  @Test
  void pausesOfTheJvmSeldomMisleadIt() {
    Random random = new Random(1);
    double competed = 0;
    for (int i = 0; i < 50_000; i++) {
      double stall = random.nextInt(20) == 0 ? 50 : 1;
      competed += play(1, 300 * stall, 100 * stall);
    }
    assertThat(competed / 50_000).isLessThan(0.03);
  }

  @Test
  void theCountOfTurnsMayWrapAround() {
    turns = Integer.MAX_VALUE - 1_000;
    pass(10 * WINDOW_NANOS, Double.MAX_VALUE, false);
    play(2, 100, 160); // Wraps in the window that the first trial is compared with.
    assertThat(policy.competes()).isTrue();
  }

  @Test
  void aWindowOutlastsEarlyAndStaleReadingsOfTheClock() {
    assertThat(policy.at(now + WINDOW_NANOS - 1, 5, true)).isSameAs(policy);
    assertThat(policy.at(now - 10 * WINDOW_NANOS, 5, true)).isSameAs(policy);
  }

  @Test
  void anOccasionalCallerIsNeverKeptOutForATrial() {
    for (int call = 0; call < 1_000; call++) {
      pass(2 * WINDOW_NANOS, 10, false);
      assertThat(policy.competes()).isTrue();
    }
  }

  @Test
  void goesBackToCompetingOnceCallersHaveBecomeOccasional() {
    play(1_000, 700, 100);
    for (int call = 0; call < 2 * LONGEST_STAY; call++) {
      pass(2 * WINDOW_NANOS, 100, false);
      if (!policy.competes()) {
        pass(WINDOW_NANOS, 100, true); // The caller waits for its hand-off.
      }
    }
    assertThat(play(1, 100, 100)).isOne();
    assertThat(play(20, 100, 100)).isGreaterThan(0.7);
  }

  @Test
  void aWindowThatEndsLateCountsIfThreadsWereQueued() {
    pass(5 * WINDOW_NANOS, 700, true);
    pass(5 * WINDOW_NANOS, 100, true);
    assertThat(play(8, 700, 100)).isZero();
  }

  @Test
  void aLockThatIsLeftAloneMustNearlyMatchItsCompetingRate() {
    play(10, 1_000, 800);
    assertThat(policy.keepsUp(8, 10_000, true)).isTrue();
    assertThat(policy.keepsUp(7, 10_000, true)).isFalse();
    assertThat(policy.keepsUp(0, 0, true)).isFalse();
  }

  @Test
  void whereStandingByClearlyWinsAThreadWithAColdCacheKeepsItsRun() {
    play(10, 1_000, 100);
    assertThat(policy.keepsUp(1, 10_000, false)).isTrue();
    assertThat(policy.keepsUp(0, 10_000, true)).isTrue();
    assertThat(policy.keepsUp(0, 10_000, false)).isFalse();
  }

  @Test
  void looksAllowForAFewTurnsAndThenGrowRarerUpToALimit() {
    play(10, 1_000, 100);
    assertThat(policy.nanosToNextLook(0)).isEqualTo(4_000);
    assertThat(policy.nanosToNextLook(80_000)).isEqualTo(10_000);
    assertThat(policy.nanosToNextLook(30_000_000)).isEqualTo(50_000);
  }
}
