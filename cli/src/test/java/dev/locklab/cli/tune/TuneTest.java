package dev.locklab.cli.tune;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.within;

import dev.locklab.agent.findings.SiteProfile;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TuneTest {
  private static Standings play(Tournament.Runner runner, String... candidates) throws Exception {
    return new Tournament(List.of(candidates), 6).play(runner, (done, total, next) -> {});
  }

  @Test
  void noiseAloneRarelyMakesAWinner() throws Exception {
    Random random = new Random(1);
    int winners = 0;
    for (int i = 0; i < 200; i++) {
      Tournament.Runner noise = spec -> new Outcome.Speed(Math.exp(0.1 * random.nextGaussian()));
      winners += play(noise, "a", "b").winner().isPresent() ? 1 : 0;
    }
    assertThat(winners).isLessThan(10);
  }

  @Test
  void aGainIsFoundThoughTheMachineDrifts() throws Exception {
    List<String> order = new ArrayList<>();
    Standings standings =
        play(
            spec -> {
              order.add(spec);
              return new Outcome.Speed(Math.pow(1.05, order.size()) * (spec.equals("b") ? 1.5 : 1));
            },
            "a",
            "b");
    assertThat(standings.winner()).contains("b");
    assertThat(standings.ratios().get("a").value()).isCloseTo(1, within(0.001));
    assertThat(order).startsWith("jdk", "a", "b", "b", "jdk", "a").hasSize(18);
  }

  @Test
  void aCandidateThatFailsOnceCannotWin() throws Exception {
    int[] runs = {0};
    Standings standings =
        play(
            spec ->
                spec.equals("a") && ++runs[0] == 6
                    ? new Outcome.Failure("hung")
                    : new Outcome.Speed(spec.equals("a") ? 9 : 1),
            "a");
    assertThat(standings.winner()).isEmpty();
    assertThat(standings.failures()).containsEntry("a", "hung");
  }

  @Test
  void aProgramThatFailsUnchangedCannotBeTuned() {
    assertThatIOException()
        .isThrownBy(() -> play(spec -> new Outcome.Failure("hung"), "a"))
        .withMessageEndingWith("on its own locks it hung");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "(\\S+) ops     | 7 threads did 1,234.5 ops. | 1234.5",
        "(\\S+) ops     | 1.234,5 ops                | 1234.5",
        "(\\S+) ops     | 0,125 ops                  | 0.125",
        "(\\S+) ops     | 1.234.567 ops              | 1234567",
        "rate: \\S+     | rate: 1, then rate: 2.5e3. | 2500",
        "p99 took \\d+   | p99 took 12 ms             | 12",
        "p99=([\\d.]+)  | p50=1 p99=12.5.            | 12.5"
      })
  void readsNumbersAsProgramsPrintThem(String regex, String line, double value) {
    assertThat(Metric.parse(regex, Metric.Better.HIGHER).in(line)).hasValue(value);
  }

  @Test
  void onlySwappableSitesWithARealShareOfTheWaitAreHot() {
    List<SiteProfile> sites =
        List.of(
            SiteProfile.ofMonitors("Monitor", 1, 0, 1_000_000, null, List.of()),
            site("Hot", 1000),
            site("Warm", 100),
            site("Cold", 10));
    assertThat(HotSites.among(sites).names()).containsExactly("Hot", "Warm");
  }

  private static SiteProfile site(String name, long waitNanos) {
    return new SiteProfile(
        name,
        "ReentrantLock",
        true,
        false,
        1L,
        1L,
        1,
        0,
        0,
        waitNanos,
        null,
        0L,
        null,
        List.of(),
        List.of());
  }
}
