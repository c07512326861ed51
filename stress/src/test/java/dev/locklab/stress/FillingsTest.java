package dev.locklab.stress;

import static org.assertj.core.api.Assertions.assertThat;

import dev.locklab.stress.subject.Fillings;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.ReentrantLock;
import org.junit.jupiter.api.Test;

class FillingsTest {
  @Test
  void theCrowdedMapGrowsAtItsNextPutAndNoSooner() {
    AtomicInteger taken = new AtomicInteger();
    Map<Integer, Integer> map =
        Fillings.crowdedMap(
            () ->
                new ReentrantLock() {
                  @Override
                  public void lock() {
                    taken.incrementAndGet();
                    super.lock();
                  }
                });
    assertThat(taken.getAndSet(0)).isEqualTo(map.size());
    map.put(0, 1);
    assertThat(taken.get()).as("both stripes for the move, and one for the put").isEqualTo(3);
  }
}
