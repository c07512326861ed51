package dev.locklab.structures;

import static com.google.common.testing.SerializableTester.reserialize;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.locklab.locks.Locks;
import dev.locklab.structures.catalog.StructureSpec;
import dev.locklab.structures.counter.Counter;
import dev.locklab.structures.hash.BucketHashTable;
import dev.locklab.structures.hash.StripedHashMap;
import dev.locklab.structures.list.CoarseList;
import dev.locklab.structures.list.HandOverHandList;
import dev.locklab.structures.list.HybridList;
import dev.locklab.structures.queue.BoundedQueue;
import dev.locklab.structures.queue.SingleLockQueue;
import dev.locklab.structures.queue.TwoLockQueue;
import dev.locklab.structures.tree.CoarseBTree;
import dev.locklab.structures.tree.CoupledBTree;
import java.io.NotSerializableException;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.openjdk.jol.info.GraphLayout;

/** Copy constructors and serialization. */
class CopiesTest {
  private static final String ALL = "dev.locklab.structures.Fixtures#collections";

  /** The locks themselves cannot be serialized. */
  private static final Supplier<Lock> SERIALIZABLE =
      (Supplier<Lock> & Serializable) UnserializableLock::new;

  private static final class UnserializableLock extends ReentrantLock {
    @SuppressWarnings("unused")
    private final Object obstacle = new Object();
  }

  /** An element that refers to the collection that holds it. */
  private static final class Member implements Comparable<Member>, Serializable {
    final Collection<Member> home;

    Member(Collection<Member> home) {
      this.home = home;
    }

    @Override
    public int compareTo(Member other) {
      return 0;
    }
  }

  static Stream<Function<Collection<Integer>, Collection<Integer>>> copyConstructors() {
    return Stream.of(
        CoarseList::new,
        HandOverHandList::new,
        elements -> new HybridList<>(2, elements),
        SingleLockQueue::new,
        TwoLockQueue::new,
        elements -> new BoundedQueue<>(5, elements),
        BucketHashTable::new,
        CoarseBTree::new,
        CoupledBTree::new);
  }

  @ParameterizedTest
  @MethodSource("copyConstructors")
  void aCopyConstructorKeepsTheOrderAndRefusesNull(
      Function<Collection<Integer>, Collection<Integer>> copy) {
    assertThat(copy.apply(List.of(1, 2, 3, 4, 5))).containsExactly(1, 2, 3, 4, 5);
    assertThatThrownBy(() -> copy.apply(null)).hasMessage("elements");
    assertThatThrownBy(() -> copy.apply(Arrays.asList(1, null))).hasMessage("element");
  }

  @Test
  void aBoundedQueueRefusesMoreThanFit() {
    assertThatThrownBy(() -> new BoundedQueue<>(1, List.of(1, 2)))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("capacity of 1");
  }

  @Test
  void theMapAndItsViewsAreCopied() {
    Map<String, Integer> entries = Map.of("a", 1, "b", 2);
    Map<String, Integer> map = new StripedHashMap<>(entries);
    assertThat(reserialize(map)).isEqualTo(entries);
    assertThat(reserialize(map.keySet())).isEqualTo(entries.keySet());
    assertThat(reserialize(map.entrySet())).isEqualTo(entries.entrySet());
    assertThat(reserialize(map.values())).containsExactlyInAnyOrder(1, 2);
    assertThat(entries.entrySet()).contains(reserialize(map.entrySet().iterator().next()));
    assertThatThrownBy(() -> new StripedHashMap<>(-1)).hasMessageContaining("expectedSize");
  }

  @ParameterizedTest
  @MethodSource(ALL)
  void aSerializedCollectionComesBackWholeAndOnItsOwn(String spec) {
    Collection<Integer> original = Fixtures.create(spec, Locks.configured());
    IntStream.range(0, 3000).forEach(original::add); // Too many for a recursive writer.
    Collection<Integer> copy = reserialize(reserialize(original));
    assertThat(List.copyOf(copy)).isEqualTo(List.copyOf(original));
    assertThat(copy.add(-1) && copy.remove(0)).isTrue();
    assertThat(original.contains(0) && !original.contains(-1)).isTrue();
  }

  @ParameterizedTest
  @MethodSource(ALL)
  void anElementMayReferToItsCollectionAndTheLockKeepsItsKind(String spec) {
    Collection<Member> original = Fixtures.create(spec, SERIALIZABLE);
    original.add(new Member(original));
    Collection<Member> copy = reserialize(original);
    assertThat(copy.iterator().next().home == copy).isTrue();
    assertThat(GraphLayout.parseInstance(copy).getClasses()).contains(UnserializableLock.class);
  }

  @ParameterizedTest
  @ValueSource(strings = {"counter", "sloppy-counter:slots=3"})
  void aSerializedCounterKeepsItsSum(String spec) {
    Counter counter = StructureSpec.parse(spec).create(ReentrantLock::new);
    counter.add(7);
    Counter copy = reserialize(reserialize(counter));
    copy.increment();
    assertThat(copy.sum()).isEqualTo(8);
  }

  @Test
  void aSerializedQueueKeepsItsCapacityAndStillBlocks() throws Exception {
    BlockingQueue<Integer> copy = reserialize(new BoundedQueue<>(1, List.of(1)));
    assertThat(copy.offer(2)).isFalse();
    var producer = Fixtures.start(() -> copy.offer(2, 20, TimeUnit.SECONDS));
    assertThat(List.of(copy.take(), copy.poll(20, TimeUnit.SECONDS))).containsExactly(1, 2);
    assertThat(producer.get()).isTrue();
  }

  @Test
  void locksThatCannotComeBackAreRefusedWithAdvice() {
    for (Object structure :
        List.of(new TwoLockQueue<>(Fixtures.FOREIGN), new HandOverHandList<>(ReentrantLock::new))) {
      assertThatThrownBy(() -> reserialize(structure))
          .hasCauseInstanceOf(NotSerializableException.class)
          .hasMessageContaining("Locks.factory");
    }
  }
}
