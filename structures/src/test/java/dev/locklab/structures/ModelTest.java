package dev.locklab.structures;

import static org.assertj.core.api.Assertions.assertThat;

import dev.locklab.locks.Locks;
import dev.locklab.structures.catalog.Structure.Family;
import dev.locklab.structures.hash.StripedHashMap;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Random;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.Lock;
import java.util.function.Function;
import java.util.function.Supplier;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

/** Long random sequences of operations, compared with a JDK collection. */
class ModelTest {
  private static final Supplier<Lock> LOCKS = Locks.factory("jdk");

  /** Shares few hash codes, so that a map's bins become trees. */
  record Crowded(int id) implements Comparable<Crowded> {
    @Override
    public int hashCode() {
      return id % 7 * 1024;
    }

    @Override
    public boolean equals(Object other) {
      return other instanceof Crowded key && key.id == id;
    }

    @Override
    public int compareTo(Crowded other) {
      return Integer.compare(id / 2, other.id / 2); // Pairs tie without being equal.
    }
  }

  @Property(tries = 12, seed = "1")
  void collectionsBehaveLikeTheJdks(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 3000) int keys) {
    for (String spec : Fixtures.collections()) {
      Family family = Fixtures.familyOf(spec);
      Collection<Integer> actual = Fixtures.create(spec, LOCKS);
      Collection<Integer> model =
          family == Family.SET || family == Family.MAP ? new TreeSet<>() : new ArrayDeque<>();
      Random random = new Random(seed);
      for (int phase = 0; phase < 6; phase++) {
        for (int step = 0; step < 3000; step++) {
          Integer key = random.nextInt(keys);
          boolean grow = random.nextInt(10) < (phase % 3 == 0 ? 9 : 2);
          Function<Collection<Integer>, Object> operation =
              grow
                  ? c -> c.add(key)
                  : step % 5 == 0
                      ? c -> c.contains(key)
                      : step % 5 == 1 && family == Family.QUEUE
                          ? c -> ((Queue<Integer>) c).poll()
                          : c -> c.remove(key);
          assertThat(operation.apply(actual)).as(spec).isEqualTo(operation.apply(model));
        }
        int residue = phase;
        assertThat(actual.removeIf(key -> key % 11 == residue))
            .isEqualTo(model.removeIf(key -> key % 11 == residue));
        assertThat(actual.size()).as(spec).isEqualTo(model.size());
        boolean ordered = family == Family.QUEUE || family == Family.SET;
        assertThat(listOf(actual, ordered)).as(spec).isEqualTo(listOf(model, ordered));
      }
    }
  }

  private static List<Integer> listOf(Collection<Integer> collection, boolean ordered) {
    return ordered ? collection.stream().toList() : collection.stream().sorted().toList();
  }

  @Property(tries = 20, seed = "2")
  void theMapBehavesLikeHashMapWithCollidingKeysOfMixedClasses(@ForAll long seed) {
    Map<Object, Integer> actual = new StripedHashMap<>(LOCKS);
    Map<Object, Integer> model = new ConcurrentHashMap<>();
    Random random = new Random(seed);
    for (int step = 0; step < 10_000; step++) {
      int id = random.nextInt(300);
      Object key =
          List.of(
                  id * 1024,
                  new Crowded(id),
                  List.of(id % 40, -31 * (id % 40) - 961),
                  (long) id << 32 | id)
              .get(random.nextInt(4));
      Integer value = random.nextInt(3);
      List<Function<Map<Object, Integer>, Object>> operations =
          List.of(
              m -> m.get(key),
              m -> m.put(key, value),
              m -> m.putIfAbsent(key, value),
              m -> m.remove(key),
              m -> m.remove(key, value),
              m -> m.replace(key, value),
              m -> m.replace(key, value, 1),
              m -> m.computeIfAbsent(key, k -> value == 0 ? null : value),
              m -> m.computeIfPresent(key, (k, old) -> old == 0 ? null : value),
              m -> m.merge(key, value, (a, b) -> a.equals(b) ? null : b));
      var operation = operations.get(random.nextInt(operations.size()));
      assertThat(operation.apply(actual)).isEqualTo(operation.apply(model));
    }
    assertThat(new HashMap<>(actual)).isEqualTo(model);
  }
}
