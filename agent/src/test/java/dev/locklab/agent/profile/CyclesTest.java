package dev.locklab.agent.profile;

import static org.assertj.core.api.Assertions.assertThat;

import dev.locklab.agent.findings.Edge;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class CyclesTest {
  /** "AB" is the edge from A to B, and "ABC" the cycle through the three. */
  private static Stream<String> cyclesAmong(String... pairs) {
    List<Edge> edges =
        Stream.of(pairs)
            .map(pair -> new Edge(pair.substring(0, 1), pair.substring(1), "main", List.of()))
            .toList();
    return Cycles.among(edges).stream().map(cycle -> String.join("", cycle.sites()));
  }

  @Test
  void aConsistentOrderHasNone() {
    assertThat(cyclesAmong("AB", "AC", "BD", "CD", "AD")).isEmpty();
  }

  @Test
  void eachIsFoundOnceHoweverLong() {
    assertThat(cyclesAmong("CA", "BC", "AB", "CD", "DE", "ED", "BA"))
        .containsExactlyInAnyOrder("AB", "ABC", "DE");
  }
}
