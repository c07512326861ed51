package dev.locklab.structures;

import static org.assertj.core.api.Assertions.assertThat;

import dev.locklab.locks.Locks;
import dev.locklab.primitives.Padded;
import dev.locklab.structures.counter.SloppyCounter;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.locks.Lock;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.openjdk.jol.info.GraphLayout;

class SloppyCounterTest {
  @Test
  void followsTheTextbookTrace() {
    SloppyCounter counter = new SloppyCounter(5, 4);
    int[][] steps = {{3, 4}, {1, 3}, {1, 3}, {1, 4}, {1, 2, 4}, {1, 4}, {2, 3, 4}};
    List<Long> seen = new ArrayList<>();
    for (int[] step : steps) {
      IntStream.of(step).forEach(slot -> counter.add(slot - 1, 1));
      seen.add(counter.get());
    }
    assertThat(seen).containsExactly(0L, 0L, 0L, 0L, 0L, 5L, 10L);
    assertThat(counter.sum()).isEqualTo(16);
  }

  @Test
  void lagsWithinItsBoundInBothDirections() {
    SloppyCounter counter = new SloppyCounter(7, 3);
    Random random = new Random(1);
    long exact = 0;
    for (int step = 0; step < 10_000; step++) {
      int amount = random.nextInt(11) - 5;
      counter.add(random.nextInt(3), amount);
      exact += amount;
      assertThat(counter.sum()).isEqualTo(exact);
      assertThat(exact - counter.get()).isBetween(-18L, 18L);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"tas", "adaptive"})
  void theLocksOfSlotsShareNoCacheLine(String spec) {
    System.gc(); // So that no collection moves objects while their addresses are read.
    SloppyCounter counter = new SloppyCounter(Locks.factory(spec), 1024, 4);
    for (int pass = 0; pass < 2; pass++) {
      GraphLayout graph = GraphLayout.parseInstance(counter);
      List<Long> addresses =
          graph.addresses().stream()
              .filter(address -> Lock.class.isAssignableFrom(graph.record(address).klass()))
              .toList();
      assertThat(addresses).hasSize(5);
      for (int i = 1; i < addresses.size(); i++) {
        assertThat(addresses.get(i) - addresses.get(i - 1)).isGreaterThan(Padded.BYTES);
      }
      System.gc();
    }
  }
}
