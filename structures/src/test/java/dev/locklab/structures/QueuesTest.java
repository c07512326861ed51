package dev.locklab.structures;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import dev.locklab.locks.Locks;
import dev.locklab.structures.catalog.StructureSpec;
import dev.locklab.structures.internal.Sighting;
import dev.locklab.structures.queue.TwoLockQueue;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.locks.ReentrantLock;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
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
  @ValueSource(strings = {"queue", "single-lock-queue"})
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

  @ParameterizedTest
  @ValueSource(strings = {"queue", "single-lock-queue", "bounded-queue"})
  void anIteratorRemovesTheVeryElementThatItReturnedOrNothing(String spec) {
    Queue<String> queue = StructureSpec.parse(spec).create(Locks.factory("jdk"));
    queue.addAll(List.of("a", "b", "a", "c", "a"));
    Iterator<String> iterator = queue.iterator();
    iterator.next();
    queue.remove();
    iterator.remove();
    assertThat(List.of(iterator.next(), iterator.next(), iterator.next())).endsWith("c");
    queue.remove("c");
    assertThat(iterator.next()).isEqualTo("a");
    iterator.remove();
    queue.add("d");
    assertThat(queue).containsExactly("b", "a", "d");
  }
}
