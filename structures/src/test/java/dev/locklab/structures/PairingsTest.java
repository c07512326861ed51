package dev.locklab.structures;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import dev.locklab.locks.LockProvider;
import dev.locklab.locks.Locks;
import dev.locklab.structures.catalog.Structure.Family;
import dev.locklab.structures.catalog.StructureSpec;
import dev.locklab.structures.counter.Counter;
import java.util.Collection;
import java.util.List;
import java.util.Queue;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.LongAdder;
import java.util.concurrent.locks.Lock;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Every structure over every lock. Bounded by time, since a spin lock may collapse. */
class PairingsTest {
  private static final int WRITERS = 2;
  private static final int STAYING = 100;
  private static final long RUN_NANOS = MILLISECONDS.toNanos(50);

  static Stream<Arguments> pairings() {
    List<String> locks =
        Stream.concat(Locks.catalog().stream().map(LockProvider::name), Stream.of("foreign"))
            .toList();
    return Stream.concat(
            Stream.of("counter", "sloppy-counter:threshold=3"), Fixtures.collections().stream())
        .flatMap(
            structure ->
                locks.stream()
                    .filter(lock -> !(lock.equals("foreign") && structure.equals("bounded-queue")))
                    .map(lock -> Arguments.of(structure, lock)));
  }

  @ParameterizedTest
  @MethodSource("pairings")
  void nothingIsLostOrDoubled(String structure, String lock) throws Exception {
    Supplier<Lock> locks = lock.equals("foreign") ? Fixtures.FOREIGN : Locks.factory(lock);
    if (Fixtures.familyOf(structure) == Family.COUNTER) {
      count(StructureSpec.parse(structure).create(locks));
    } else {
      writeAndIterate(Fixtures.create(structure, locks));
    }
    if (Fixtures.familyOf(structure) == Family.QUEUE) {
      passAlong(StructureSpec.parse(structure).create(locks));
    }
  }

  private static void repeat(IntConsumer step) {
    long start = System.nanoTime();
    for (int i = 0; i == 0 || System.nanoTime() - start < RUN_NANOS; i++) {
      step.accept(i);
    }
  }

  private static void count(Counter counter) throws Exception {
    LongAdder expected = new LongAdder();
    Fixtures.together(
        3,
        thread ->
            repeat(
                i -> {
                  counter.add(i % 5 - 1);
                  expected.add(i % 5 - 1);
                }));
    assertThat(counter.sum()).isEqualTo(expected.sum());
  }

  /** Writers own their keys, which lie between keys that stay; a reader streams all the while. */
  private static void writeAndIterate(Collection<Integer> collection) throws Exception {
    List<Integer> staying = IntStream.range(0, STAYING).mapToObj(i -> i * 30).toList();
    collection.addAll(staying);
    Set<Integer> expected = ConcurrentHashMap.newKeySet();
    Fixtures.together(
        WRITERS + 1,
        thread -> {
          Random random = new Random(thread);
          repeat(
              i -> {
                int key = random.nextInt(STAYING * 10) * 3 + thread;
                if (thread == 0) {
                  assertThat(collection.stream().filter(e -> e % 3 == 0).sorted().toList())
                      .isEqualTo(staying);
                } else if (expected.add(key)) {
                  assertThat(collection.add(key)).isTrue();
                } else {
                  assertThat(collection.remove(key) && expected.remove(key)).isTrue();
                }
              });
        });
    expected.addAll(staying);
    assertThat(collection.stream().sorted().toList())
        .isEqualTo(expected.stream().sorted().toList());
    assertThat(collection.size()).isEqualTo(expected.size());
  }

  private static void passAlong(Queue<Integer> queue) throws Exception {
    LongAdder balance = new LongAdder();
    Fixtures.together(
        3,
        thread ->
            repeat(
                i -> {
                  assertThat(queue.offer(i)).isTrue();
                  balance.add(i - queue.remove());
                }));
    assertThat(queue).isEmpty();
    assertThat(balance.sum()).isZero();
  }
}
