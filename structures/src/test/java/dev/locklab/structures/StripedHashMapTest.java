package dev.locklab.structures;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.locklab.locks.Locks;
import dev.locklab.structures.hash.StripedHashMap;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.openjdk.jol.info.GraphLayout;
import org.openjdk.jol.vm.VM;

class StripedHashMapTest {
  /** Our own locks refer weakly to a thread, and JOL would count all that it reaches. */
  private static final Supplier<Lock> MEASURABLE = ReentrantLock::new;

  record Colliding(int id, AtomicLong calls) implements Comparable<Colliding> {
    @Override
    public int hashCode() {
      return 1;
    }

    @Override
    public boolean equals(Object other) {
      return other instanceof Colliding key && compareTo(key) == 0;
    }

    @Override
    public int compareTo(Colliding other) {
      calls.incrementAndGet();
      return Integer.compare(id, other.id);
    }
  }

  @Test
  void collidingComparableKeysCostLogarithmicTime() {
    Map<Object, Integer> map = new StripedHashMap<>();
    map.put(1, 0); // The same hash code, in another class.
    AtomicLong calls = new AtomicLong();
    int keys = 100_000;
    IntStream.range(0, keys).forEach(i -> map.put(new Colliding(i, calls), i));
    assertThat(IntStream.range(0, keys).allMatch(i -> map.remove(new Colliding(i, calls), i)))
        .isTrue();
    assertThat(map).containsOnlyKeys(1);
    assertThat(calls.get() / (2L * keys)).isLessThan(3 * 17);
  }

  @Test
  void aFunctionCanReadTheMapButNotModifyIt() {
    Map<Integer, Integer> map = new StripedHashMap<>(Fixtures.FOREIGN);
    Map<Integer, Integer> other = new StripedHashMap<>(Fixtures.FOREIGN);
    map.put(1, 1);
    for (int key : List.of(1, 2)) {
      assertThatThrownBy(
              () -> map.compute(1, (k, v) -> other.computeIfAbsent(1, j -> map.put(key, 5))))
          .isInstanceOf(IllegalStateException.class);
    }
    assertThat(map.computeIfAbsent(2, k -> other.merge(1, map.get(1) + 1, Integer::sum)))
        .isEqualTo(2);
    assertThat(map).isEqualTo(Map.of(1, 1, 2, 2));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, -1, 1025})
  void refusesAnImpossibleNumberOfStripes(int stripes) {
    assertThatThrownBy(() -> new StripedHashMap<>(Fixtures.FOREIGN, stripes))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessage("stripes must be from 1 to 1024: " + stripes);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3, 16, 1024})
  void mergesAreAtomicAndReadsMissNothingWhileItGrows(int stripes) throws Exception {
    Map<Integer, Integer> map = new StripedHashMap<>(Locks.configured(), stripes);
    Fixtures.together(
        4,
        thread -> {
          for (int key = 0; key < 100_000; key++) {
            map.merge(key * 31, 1, Integer::sum);
            assertThat(map.get(key / 2 * 31)).isNotNull();
          }
        });
    assertThat(map.size()).isEqualTo(100_000);
    assertThat(Set.copyOf(map.values())).containsExactly(4);
  }

  @Test
  void anIteratorMeetsEachEarlierKeyOnceHoweverFarTheMapGrows() {
    Random random = new Random(1);
    for (int start : List.of(10, 1_000, 3_075, 49_170)) { // Two are just over a limit.
      Map<Integer, Boolean> map = new StripedHashMap<>();
      random.ints(start).forEach(key -> map.put(key, true));
      Set<Integer> earlier = new HashSet<>(map.keySet());
      List<Integer> met = new ArrayList<>();
      for (int key : map.keySet()) {
        met.add(key);
        if (map.size() < 4 * start) {
          random.ints(8).forEach(added -> map.put(added, true));
        }
      }
      assertThat(earlier).hasSize(start);
      assertThat(new HashSet<>(met).size()).isEqualTo(met.size());
      assertThat(met.stream().filter(earlier::contains).count()).isEqualTo(start);
    }
  }

  @Test
  void aWriteThatFailsInMidMoveLeavesTheRestToOthers() {
    AtomicInteger taken = new AtomicInteger();
    AtomicInteger failures = new AtomicInteger();
    Map<Integer, Integer> map =
        new StripedHashMap<>(
            () ->
                new ReentrantLock() {
                  @Override
                  public void lock() {
                    // Only a write that carries a chunk takes a fifth lock.
                    if (taken.incrementAndGet() == 5 && failures.getAndIncrement() == 0) {
                      throw new OutOfMemoryError("planted");
                    }
                    super.lock();
                  }
                });
    for (int key = 0; key < 20_000; key++) {
      taken.set(0);
      try {
        map.put(key, key);
      } catch (OutOfMemoryError e) {
        assertThat(map.put(key, key)).isNull();
      }
    }
    assertThat(failures.get()).isGreaterThan(3);
    assertThat(IntStream.range(0, 20_000).allMatch(key -> map.remove(key, key))).isTrue();
    assertThat(map).isEmpty();
  }

  @Test
  void growthTurnsThinnedTreesBackIntoChains() {
    Map<Integer, Boolean> crowdedFirst = new StripedHashMap<>(MEASURABLE);
    Map<Integer, Boolean> inOrder = new StripedHashMap<>(MEASURABLE);
    for (int i = 0; i < 1 << 14; i++) {
      crowdedFirst.put(Integer.reverse(i) >>> 18, true); // The early keys share their low bits.
      inOrder.put(i, true);
    }
    assertThat(crowdedFirst.equals(inOrder)).isTrue();
    assertThat((double) GraphLayout.parseInstance(crowdedFirst).totalSize())
        .isLessThan(1.05 * GraphLayout.parseInstance(inOrder).totalSize());
  }

  @Test
  void growsAlthoughEachStripeWasOnceFullByItself() {
    int stripes = 16;
    int keys = 3_000 * stripes;
    Map<Integer, Boolean> map = new StripedHashMap<>(Fixtures.FOREIGN, stripes);
    for (int stripe = 0; stripe < stripes; stripe++) {
      for (int key = stripe; key < keys; key += stripes) {
        map.put(key, true);
      }
      map.clear();
    }
    IntStream.range(0, keys).forEach(key -> map.put(key, true));
    long tableBytes = GraphLayout.parseInstance(map).getClassSizes().count(Object[].class);
    assertThat(tableBytes / VM.current().sizeOfField("oop")).isGreaterThan(keys);
  }

  /** Starts a computeIfAbsent of key 0, and returns once its function waits for the value. */
  private static FutureTask<Integer> startComputing(
      Map<Integer, Integer> map, CompletableFuture<Integer> value) throws InterruptedException {
    var computing = Fixtures.start(() -> map.computeIfAbsent(0, key -> value.join()));
    Fixtures.await(() -> value.getNumberOfDependents() > 0);
    return computing;
  }

  static Stream<Consumer<Map<Integer, Integer>>> clearings() {
    return Stream.of(
        Map::clear,
        map -> map.keySet().clear(),
        map -> map.values().clear(),
        map -> map.entrySet().clear());
  }

  @ParameterizedTest
  @MethodSource("clearings")
  void noValueThatWasBeingComputedOutlivesClear(Consumer<Map<Integer, Integer>> clear)
      throws Exception {
    List<ReentrantLock> locks = new ArrayList<>();
    Map<Integer, Integer> map = new StripedHashMap<>(Fixtures.recording(locks));
    var stale = new CompletableFuture<Integer>();
    var computing = startComputing(map, stale);
    var clearing = Fixtures.start(Executors.callable(() -> clear.accept(map)));
    Fixtures.await(() -> clearing.isDone() || locks.get(0).hasQueuedThreads());
    stale.complete(1);
    assertThat(computing.get(20, SECONDS)).isEqualTo(1);
    clearing.get(20, SECONDS);
    assertThat(map.get(0)).isNull();
  }

  @Test
  void clearEmptiesBothTablesInMidMove() {
    for (int size = 380; size < 400; size++) { // The move of 512 slots takes eight writes.
      Map<Integer, Integer> moving = new StripedHashMap<>(Fixtures.FOREIGN, 1);
      new Random(size).ints(size).forEach(key -> moving.put(key, key));
      moving.clear();
      assertThat(moving.keySet().iterator().hasNext()).isFalse();
      IntStream.range(0, 20).forEach(key -> moving.put(key, key));
      assertThat(List.copyOf(moving.keySet())).hasSize(20).hasSize(moving.size());
    }
  }

  @Test
  void aSlowFunctionHoldsUpOnlyOneOfTheWritersThatHelpToGrow() throws Exception {
    List<ReentrantLock> locks = new ArrayList<>();
    Map<Integer, Integer> map = new StripedHashMap<>(Fixtures.recording(locks), 2);
    var value = new CompletableFuture<Integer>();
    var computing = startComputing(map, value);
    Callable<Object> putOddKeys =
        Executors.callable(() -> IntStream.range(0, 100).forEach(i -> map.put(2 * i + 1, i)));
    var heldUp = Fixtures.start(putOddKeys);
    Fixtures.await(locks.get(0)::hasQueuedThreads);
    Fixtures.start(putOddKeys).get(20, SECONDS);
    value.complete(1);
    heldUp.get(20, SECONDS);
    assertThat(computing.get(20, SECONDS)).isEqualTo(1);
    assertThat(List.copyOf(map.keySet())).hasSize(101);
  }

  @Test
  void valuesOfKeysThatHaveChangedAreReplacedInPlace() {
    List<Integer> key = new ArrayList<>();
    Map<List<Integer>, Integer> map = new StripedHashMap<>(Map.of(key, 1));
    key.add(7);
    map.replaceAll((k, value) -> value + 1);
    map.entrySet().forEach(entry -> entry.setValue(entry.getValue() * 10));
    assertThat(map.values()).containsExactly(20);
    assertThat(map.values().removeIf(value -> value == 20)).isTrue();
    assertThat(map.isEmpty()).isTrue();
  }

  @Test
  void readsTakeNoLock() throws Exception {
    List<ReentrantLock> locks = new ArrayList<>();
    Map<Integer, Integer> map = new StripedHashMap<>(Fixtures.recording(locks));
    map.put(1, 2);
    locks.forEach(ReentrantLock::lock);
    assertThat(Fixtures.start(() -> map.get(1) + map.size() + map.toString()).get(20, SECONDS))
        .isEqualTo("3{1=2}");
  }

  @ParameterizedTest
  @ValueSource(ints = {-1, 0xFFFFF, 0xFFFFF0}) // Multiples of 16 crowd into few stripes.
  void needsLittleMoreMemoryThanTheJdks(int keyBits) {
    Map<Integer, Boolean> ours = new StripedHashMap<>(MEASURABLE);
    new Random(1).ints(12_500).forEach(key -> ours.put(key & keyBits, true));
    Map<Integer, Boolean> jdk = new ConcurrentHashMap<>();
    ours.forEach(jdk::put);
    assertThat((double) GraphLayout.parseInstance(ours).totalSize())
        .isLessThan(1.25 * GraphLayout.parseInstance(jdk).totalSize());
  }
}
