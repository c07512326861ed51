package dev.locklab.structures;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.locklab.locks.Locks;
import dev.locklab.structures.catalog.Structure;
import dev.locklab.structures.catalog.StructureSpec;
import dev.locklab.structures.counter.SloppyCounter;
import dev.locklab.structures.hash.BucketHashTable;
import dev.locklab.structures.hash.StripedHashMap;
import dev.locklab.structures.list.HybridList;
import dev.locklab.structures.queue.BoundedQueue;
import dev.locklab.structures.tree.CoupledBTree;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.openjdk.jol.info.GraphLayout;

/** What every collection must survive. */
class CollectionsTest {
  private static final String ALL = "dev.locklab.structures.Fixtures#collections";

  /** A key whose methods throw on the call that empties its fuse. */
  record Fused(int id, AtomicInteger fuse) implements Comparable<Fused> {
    private int burn() {
      if (fuse.decrementAndGet() == 0) {
        throw new ArithmeticException();
      }
      return id;
    }

    @Override
    public boolean equals(Object other) {
      return other instanceof Fused key && burn() == key.id;
    }

    @Override
    public int hashCode() {
      return burn() % 3;
    }

    @Override
    public int compareTo(Fused other) {
      return Integer.compare(burn(), other.id);
    }
  }

  @ParameterizedTest
  @MethodSource(ALL)
  void anElementThatThrowsLeavesNoLockHeldAndNothingChanged(String spec) {
    List<ReentrantLock> locks = new ArrayList<>();
    Collection<Fused> collection = Fixtures.create(spec, Fixtures.recording(locks));
    Set<Integer> expected = new TreeSet<>();
    AtomicInteger fuse = new AtomicInteger();
    Random random = new Random(1);
    int thrown = 0;
    for (int step = 0; step < 5000; step++) {
      Fused key = new Fused(random.nextInt(400), fuse);
      fuse.set(random.nextInt(25));
      try {
        assertThat(
                expected.contains(key.id)
                    ? collection.contains(key) && collection.remove(key) && expected.remove(key.id)
                    : collection.add(key) && expected.add(key.id))
            .isTrue();
      } catch (ArithmeticException e) {
        thrown++;
      }
    }
    fuse.set(0);
    assertThat(thrown).isPositive();
    assertThat(locks).noneMatch(ReentrantLock::isLocked);
    assertThat(collection.stream().map(Fused::id).sorted().toList())
        .isEqualTo(List.copyOf(expected));
  }

  @ParameterizedTest
  @MethodSource(ALL)
  void anIteratorHoldsNoLockAndSurvivesRemovals(String spec) {
    List<ReentrantLock> locks = new ArrayList<>();
    Collection<Integer> collection = Fixtures.create(spec, Fixtures.recording(locks));
    IntStream.range(0, 200).forEach(collection::add);
    List<Integer> order = List.copyOf(collection);
    Iterator<Integer> iterator = collection.iterator();
    List<Integer> seen = new ArrayList<>(List.of(iterator.next()));
    assertThat(locks).noneMatch(ReentrantLock::isLocked);
    order.subList(0, 100).forEach(collection::remove);
    iterator.forEachRemaining(seen::add);
    assertThat(seen).doesNotHaveDuplicates().containsAll(order.subList(100, 200));
  }

  @ParameterizedTest
  @MethodSource(ALL)
  void extremeHashCodesAreStoredAndFound(String spec) {
    List<Integer> keys = List.of(Integer.MIN_VALUE, -1, 0, Integer.MAX_VALUE);
    Collection<Integer> collection =
        Fixtures.create(
            spec.equals("hash-table") ? "hash-table:buckets=61" : spec, Locks.factory("tas"));
    collection.addAll(keys);
    assertThat(collection.containsAll(keys)).isTrue();
    assertThat(collection).containsExactlyInAnyOrderElementsOf(keys);
  }

  @ParameterizedTest
  @ValueSource(strings = {"btree", "coupled-btree", "hybrid-list:span=8", "queue"})
  void memoryComesBackAsElementsGo(String spec) {
    Collection<Integer> collection = Fixtures.create(spec, Locks.factory("jdk"));
    IntStream.range(0, 5000).forEach(collection::add);
    long full = GraphLayout.parseInstance(collection).totalSize();
    collection.removeIf(key -> key % 50 != 0);
    assertThat(collection).hasSize(100);
    assertThat(GraphLayout.parseInstance(collection).totalSize()).isLessThan(full / 15);
  }

  /** A key that its owner changes while it is in a collection. */
  static final class Fickle implements Comparable<Fickle> {
    final int birth;
    int id;

    Fickle(int id) {
      this.birth = id;
      this.id = id;
    }

    @Override
    public boolean equals(Object other) {
      return other instanceof Fickle key && id == key.id;
    }

    @Override
    public int hashCode() {
      return id % 2 == 0 ? id : id % 3; // The odd ones crowd a map's bins into trees.
    }

    @Override
    public int compareTo(Fickle other) {
      return Integer.compare(id, other.id);
    }
  }

  @ParameterizedTest
  @MethodSource(ALL)
  void iterationAndClearReachKeysThatHaveChanged(String spec) {
    Collection<Fickle> collection = Fixtures.create(spec, Locks.factory("jdk"));
    List<Fickle> keys = IntStream.range(0, 1200).mapToObj(Fickle::new).toList();
    collection.addAll(keys);
    Random random = new Random(1);
    keys.forEach(key -> key.id = random.nextInt(100));
    Supplier<int[]> births =
        () -> collection.stream().limit(2000).mapToInt(key -> key.birth).sorted().toArray();
    assertThat(births.get()).isEqualTo(IntStream.range(0, 1200).toArray());
    for (Iterator<Fickle> iterator = collection.iterator(); iterator.hasNext(); ) {
      if (iterator.next().birth % 3 != 0) {
        iterator.remove();
      }
    }
    assertThat(births.get()).isEqualTo(IntStream.range(0, 400).map(i -> 3 * i).toArray());
    collection.clear();
    assertThat(births.get()).isEmpty();
    assertThat(collection.size()).isZero();
  }

  /** A writer adds one key before it removes the other, so that some key is always there. */
  @ParameterizedTest
  @MethodSource(ALL)
  void aCollectionThatWasNeverEmptyNeverSaysSo(String spec) throws Exception {
    int far = 1009; // In the last of 101 buckets, and nearly the last of 1,024 stripes.
    Collection<Integer> collection =
        spec.equals("hash-map")
            ? Collections.newSetFromMap(new StripedHashMap<>(Locks.configured(), 1024))
            : Fixtures.create(spec, Locks.configured());
    collection.add(0);
    AtomicInteger moves = new AtomicInteger();
    AtomicInteger looks = new AtomicInteger();
    AtomicInteger lies = new AtomicInteger();
    Fixtures.together(
        2,
        thread -> {
          for (int key = 0; moves.get() < 20_000 || looks.get() < 5000; key = far - key) {
            if (thread == 0) {
              collection.add(far - key);
              collection.remove(key);
              moves.incrementAndGet();
            } else {
              lies.addAndGet(collection.isEmpty() || collection.size() == 0 ? 1 : 0);
              looks.incrementAndGet();
            }
          }
        });
    assertThat(lies).hasValue(0);
    collection.clear();
    assertThat(collection.isEmpty()).isTrue();
  }

  @Test
  void theHashTableNoticesAnElementThatMovesBehindItsCheck() {
    List<Runnable> onLocking = new ArrayList<>();
    Collection<Integer> table =
        new BucketHashTable<>(
            () ->
                new ReentrantLock() {
                  @Override
                  public void lock() {
                    if (!onLocking.isEmpty()) {
                      onLocking.remove(0).run();
                    }
                    super.lock();
                  }
                },
            2);
    table.add(1);
    onLocking.add(() -> {}); // Bucket 0 is found empty.
    onLocking.add(() -> assertThat(table.add(0) && table.remove(1)).isTrue());
    assertThat(table.isEmpty()).isFalse();
    assertThat(table).containsExactly(0);
  }

  /** Reflection refuses a method whose declaring class is not public. */
  @Test
  void inheritedMethodsCanBeCalledByReflection() {
    for (String name : Structure.ids()) {
      Object structure = StructureSpec.parse(name).create(ReentrantLock::new);
      assertThat(structure.getClass().getMethods())
          .allMatch(method -> Modifier.isPublic(method.getDeclaringClass().getModifiers()));
    }
  }

  @Test
  void aBadArgumentIsRefusedByName() {
    Supplier<Lock> locks = ReentrantLock::new;
    assertThatThrownBy(() -> new SloppyCounter(locks, 0)).hasMessageContaining("threshold");
    assertThatThrownBy(() -> new SloppyCounter(locks, 1, 0)).hasMessageContaining("slots");
    assertThatThrownBy(() -> new HybridList<>(locks, 0)).hasMessageContaining("span");
    assertThatThrownBy(() -> new BoundedQueue<>(locks, -1)).hasMessageContaining("capacity");
    assertThatThrownBy(() -> new BucketHashTable<>(locks, 0)).hasMessageContaining("buckets");
    assertThatThrownBy(() -> StructureSpec.parse("btre")).hasMessageContaining("'btree'");
    for (String name : Structure.ids()) {
      assertThatThrownBy(() -> StructureSpec.parse(name).create(null)).hasMessage("locks");
    }
    for (String spec : Fixtures.collections()) {
      assertThatThrownBy(() -> Fixtures.create(spec, locks).add(null))
          .hasMessageMatching("element|key");
    }
  }

  @Test
  void theCoupledTreeServesOneSubtreeWhileAnotherIsBusy() throws Exception {
    List<ReentrantLock> locks = new ArrayList<>();
    Set<Integer> tree = new CoupledBTree<>(Fixtures.recording(locks));
    IntStream.range(0, 2000).forEach(tree::add);
    ReentrantLock firstLeaf = locks.get(1);
    FutureTask<Boolean> blocked;
    firstLeaf.lock();
    try {
      blocked = Fixtures.start(() -> tree.contains(0));
      while (!firstLeaf.hasQueuedThreads()) {
        Thread.sleep(1);
      }
      assertThat(Fixtures.start(() -> tree.add(2000)).get(20, SECONDS)).isTrue();
    } finally {
      firstLeaf.unlock();
    }
    assertThat(blocked.get()).isTrue();
  }
}
