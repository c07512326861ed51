package dev.locklab.stress;

import static org.assertj.core.api.Assertions.assertThat;

import dev.locklab.locks.LockStatistics;
import dev.locklab.locks.Locks;
import dev.locklab.stress.subject.Fillings;
import java.util.Map;
import org.junit.jupiter.api.Test;

class FillingsTest {
  @Test
  void theCrowdedMapGrowsAtItsNextPutAndNoSooner() {
    var locks = Locks.factory("jdk:stats=true");
    LockStatistics statistics = Locks.statistics(locks.get()).orElseThrow();
    Map<Integer, Integer> map = Fillings.crowdedMap(locks);
    long filling = statistics.getAcquisitions();
    assertThat(filling).isEqualTo(map.size());
    map.put(0, 1);
    assertThat(statistics.getAcquisitions() - filling)
        .as("both stripes for the move, and one for the put")
        .isEqualTo(3);
  }
}
