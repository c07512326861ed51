package dev.locklab.structures;

import static java.util.concurrent.TimeUnit.DAYS;
import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.locklab.locks.Locks;
import dev.locklab.structures.catalog.StructureSpec;
import dev.locklab.structures.internal.Sighting;
import dev.locklab.structures.queue.BoundedQueue;
import dev.locklab.structures.queue.TwoLockQueue;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.atomic.LongAdder;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.openjdk.jol.info.GraphLayout;

class QueuesTest {
  @Test
  void offerAndPollEachTakeOnlyTheirOwnLock() throws Exception {
    List<ReentrantLock> locks = new ArrayList<>();
    Queue<Integer> queue = new TwoLockQueue<>(Fixtures.recording(locks));
    assertThat(locks.get(0).tryLock()).isTrue();
    assertThat(Fixtures.start(() -> queue.offer(1)).get(20, SECONDS)).isTrue();
    locks.get(0).unlock();
    assertThat(locks.get(1).tryLock()).isTrue();
    assertThat(Fixtures.start(queue::poll).get(20, SECONDS)).isEqualTo(1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"queue", "single-lock-queue", "bounded-queue"})
  void aDequeuedNodeHoldsNeitherItsValueNorLaterNodes(String spec) throws Exception {
    Queue<String> queue = StructureSpec.parse(spec).create(Locks.factory("jdk"));
    queue.addAll(List.of("a", "b", "c"));
    Iterator<String> iterator = queue.iterator();
    var ahead = iterator.getClass().getDeclaredField("ahead");
    ahead.setAccessible(true);
    Object node = ((Sighting<?, ?>) ahead.get(iterator)).node();
    assertThat(List.of(queue.remove(), queue.remove())).containsExactly("a", "b");
    assertThat(GraphLayout.parseInstance(node).totalCount()).isEqualTo(1);
  }

  @Test
  void aLockWithoutConditionsIsRefused() {
    assertThatThrownBy(() -> new BoundedQueue<>(Fixtures.FOREIGN, 1))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("conditions");
  }

  @Test
  void waitsEndWithTheirTimeOrAnInterrupt() throws Exception {
    BlockingQueue<Integer> queue = new BoundedQueue<>(1);
    assertThat(queue.poll(1, MILLISECONDS)).isNull();
    queue.put(1);
    assertThat(queue.offer(2)).isFalse();
    assertThat(queue.offer(2, 1, MILLISECONDS)).isFalse();
    assertThat(queue.remainingCapacity()).isZero();
    Thread.currentThread().interrupt();
    assertThatThrownBy(queue::take).isInstanceOf(InterruptedException.class);
    assertThat(queue).containsExactly(1);
  }

  static Stream<Consumer<BlockingQueue<Integer>>> removals() {
    return Stream.of(
        Collection::clear,
        queue -> queue.drainTo(new ArrayList<>(), 2),
        queue -> queue.removeIf(element -> element < 0),
        queue -> List.of(-1, -2).forEach(queue::remove));
  }

  @ParameterizedTest
  @MethodSource("removals")
  void everyKindOfRemovalWakesProducers(Consumer<BlockingQueue<Integer>> removal) throws Exception {
    List<Condition> conditions = new ArrayList<>();
    ReentrantLock lock =
        new ReentrantLock() {
          @Override
          public Condition newCondition() {
            conditions.add(super.newCondition());
            return conditions.get(conditions.size() - 1);
          }
        };
    BlockingQueue<Integer> queue = new BoundedQueue<>(() -> lock, 2);
    queue.addAll(List.of(-1, -2));
    var producers =
        Stream.of(1, 2).map(i -> Fixtures.start(() -> queue.offer(i, 1, DAYS))).toList();
    for (int waiting = 0; waiting < 2; Thread.sleep(1)) {
      lock.lock();
      try {
        waiting = conditions.stream().mapToInt(lock::getWaitQueueLength).sum();
      } finally {
        lock.unlock();
      }
    }
    removal.accept(queue);
    for (var producer : producers) {
      assertThat(producer.get(20, SECONDS)).isTrue();
    }
  }

  @Test
  void drainToKeepsAnElementThatTheTargetRefuses() {
    BlockingQueue<Integer> queue = new BoundedQueue<>(3);
    queue.addAll(List.of(1, 2, 3));
    assertThatThrownBy(() -> queue.drainTo(new ArrayBlockingQueue<>(1)))
        .isInstanceOf(IllegalStateException.class);
    assertThatThrownBy(() -> queue.drainTo(queue)).isInstanceOf(IllegalArgumentException.class);
    assertThat(queue).containsExactly(2, 3);
  }

  @Test
  void servesAThreadPool() throws Exception {
    var pool =
        new ThreadPoolExecutor(
            2,
            4,
            1,
            MILLISECONDS,
            new BoundedQueue<>(8),
            new ThreadPoolExecutor.CallerRunsPolicy());
    LongAdder done = new LongAdder();
    IntStream.range(0, 10_000).forEach(i -> pool.execute(done::increment));
    pool.shutdown();
    assertThat(pool.awaitTermination(20, SECONDS)).isTrue();
    assertThat(done.sum()).isEqualTo(10_000);
  }
}
