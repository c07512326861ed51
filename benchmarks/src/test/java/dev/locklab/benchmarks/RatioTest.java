package dev.locklab.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.locklab.benchmarks.results.Ratio;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class RatioTest {
  @Test
  void noiseThatHitsBothOfAPairCancels() {
    Ratio ratio = Ratio.ofPairs(List.of(20.0, 200.0, 60.0), List.of(10.0, 100.0, 30.0));
    assertThat(List.of(ratio.low(), ratio.value(), ratio.high()))
        .allSatisfy(each -> assertThat(each).isCloseTo(2, within(1e-9)));
  }

  @Test
  void nineteenOfTwentyIntervalsHoldTheTruth() {
    Random random = new Random(1);
    int held = 0;
    for (int run = 0; run < 2_000; run++) {
      List<Double> over = new ArrayList<>();
      List<Double> under = new ArrayList<>();
      for (int fork = 0; fork < 4; fork++) {
        double host = Math.exp(random.nextGaussian());
        over.add(1.5 * host * Math.exp(0.2 * random.nextGaussian()));
        under.add(host * Math.exp(0.05 * random.nextGaussian()));
      }
      Ratio ratio = Ratio.ofPairs(over, under);
      held += ratio.low() <= 1.5 && 1.5 <= ratio.high() ? 1 : 0;
    }
    assertThat(held).isBetween(1_860, 1_940);
  }

  @Test
  void onePairDecidesNothing() {
    assertThat(Ratio.ofPairs(List.of(900.0), List.of(1.0)).isLead()).isFalse();
  }
}
