package dev.locklab.structures;

import static java.util.concurrent.TimeUnit.DAYS;
import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.management.ThreadMXBean;
import dev.locklab.locks.LockProvider;
import dev.locklab.locks.Locks;
import dev.locklab.structures.queue.BoundedQueue;
import java.lang.management.ManagementFactory;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.Queue;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.FutureTask;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.LongAdder;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.openjdk.jol.info.GraphLayout;

class BoundedQueueTest {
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

  /** Runs the body while another thread's drainTo is stuck in its target, and holds the lock. */
  private static void behindASlowDrain(BlockingQueue<Integer> queue, Callable<?> body)
      throws Exception {
    var entered = new CompletableFuture<Boolean>();
    var released = new CompletableFuture<Boolean>();
    List<Integer> slow =
        new ArrayList<>() {
          @Override
          public boolean add(Integer element) {
            entered.complete(true);
            return released.join();
          }
        };
    var drain = Fixtures.start(() -> queue.drainTo(slow, 1));
    entered.get(20, SECONDS);
    try {
      body.call();
    } finally {
      released.complete(true);
    }
    assertThat(drain.get(20, SECONDS)).isEqualTo(1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"adaptive", "mcs:wait=park", "jdk"})
  void anInterruptEndsAWaitForTheLock(String lock) throws Exception {
    BlockingQueue<Integer> queue = new BoundedQueue<>(Locks.factory(lock), 3, List.of(1, 2));
    List<Callable<?>> calls =
        List.of(
            queue::take,
            () -> queue.poll(1, DAYS),
            () -> queue.offer(3, 1, DAYS),
            () -> {
              queue.put(3);
              return null;
            });
    behindASlowDrain(
        queue,
        () -> {
          for (Callable<?> call : calls) {
            FutureTask<?> task = new FutureTask<>(call);
            Thread caller = new Thread(task);
            caller.start();
            Fixtures.await(() -> caller.getState() != Thread.State.RUNNABLE);
            caller.interrupt();
            assertThatThrownBy(() -> task.get(20, SECONDS))
                .hasCauseInstanceOf(InterruptedException.class);
          }
          return null;
        });
    assertThat(queue).containsExactly(2);
  }

  @Test
  void aDeadlineEndsAWaitForTheLockButNeverEarly() throws Exception {
    BlockingQueue<Integer> queue = new BoundedQueue<>(3, List.of(1, 2));
    behindASlowDrain(
        queue,
        () -> {
          long start = System.nanoTime();
          var offer = Fixtures.start(() -> queue.offer(3, Long.MIN_VALUE, DAYS));
          assertThat(Fixtures.start(() -> queue.poll(70, MILLISECONDS)).get(20, SECONDS)).isNull();
          assertThat(System.nanoTime() - start).isGreaterThanOrEqualTo(MILLISECONDS.toNanos(70));
          return assertThat(offer.get(20, SECONDS)).isFalse();
        });
    assertThat(queue).containsExactly(2);
  }

  /** The lock serves only a caller that waits so long in one piece, as in a fair lock's line. */
  @ParameterizedTest
  @CsvSource({"10, 0", "60, 100"})
  void aTimedCallOutwaitsABusyLock(long lineMillis, long timeoutMillis) throws Exception {
    ReentrantLock busy =
        new ReentrantLock() {
          @Override
          public boolean tryLock(long time, TimeUnit unit) {
            return unit.toMillis(time) >= lineMillis && tryLock();
          }
        };
    BlockingQueue<Integer> queue = new BoundedQueue<>(() -> busy, 1);
    assertThat(queue.offer(1, timeoutMillis, MILLISECONDS)).isTrue();
    assertThat(queue.poll(timeoutMillis, MILLISECONDS)).isEqualTo(1);
  }

  @Test
  void worksOverALockWithOnlyLockAndConditions() throws Exception {
    Lock full = new ReentrantLock();
    Lock plain =
        (Lock)
            Proxy.newProxyInstance(
                getClass().getClassLoader(),
                new Class<?>[] {Lock.class},
                (proxy, method, arguments) -> {
                  if (!Set.of("lock", "unlock", "newCondition").contains(method.getName())) {
                    throw new UnsupportedOperationException();
                  }
                  return method.invoke(full);
                });
    BlockingQueue<Integer> queue = new BoundedQueue<>(() -> plain, 1);
    var consumer = Fixtures.start(() -> List.of(queue.take(), queue.poll(1, DAYS)));
    queue.put(1);
    assertThat(queue.offer(2, 20, SECONDS)).isTrue();
    assertThat(consumer.get(20, SECONDS)).containsExactly(1, 2);
    assertThat(queue.poll(1, MILLISECONDS)).isNull();
    Thread.currentThread().interrupt();
    assertThatThrownBy(() -> queue.put(3)).isInstanceOf(InterruptedException.class);
  }

  static Stream<String> locks() {
    return Locks.catalog().stream().map(LockProvider::name);
  }

  @ParameterizedTest
  @MethodSource("locks")
  void aWaitingTaskLetsALaterOneRunInAForkJoinPoolOfOne(String lock) throws Exception {
    BlockingQueue<Integer> queue = new BoundedQueue<>(Locks.factory(lock), 1);
    ForkJoinPool pool = new ForkJoinPool(1);
    // Not the pool's own tasks, whose get would run them in this thread.
    FutureTask<Integer> consumer = new FutureTask<>(() -> queue.take() + queue.take());
    FutureTask<Object> producer =
        new FutureTask<>(
            () -> {
              queue.put(1);
              queue.put(2);
              return null;
            });
    var worker = new CompletableFuture<Thread>();
    try {
      pool.execute(
          () -> {
            worker.complete(Thread.currentThread());
            consumer.run();
          });
      Thread waiting = worker.get(20, SECONDS);
      Fixtures.await(() -> waiting.getState() != Thread.State.RUNNABLE);
      pool.execute(producer);
      assertThat(consumer.get(20, SECONDS)).isEqualTo(3);
    } finally {
      pool.shutdownNow();
    }
  }

  @Test
  void keepsItsOrderAndItsIteratorsPlaceWhileItGrowsAndShrinks() {
    int capacity = 300;
    Queue<Integer> queue = new BoundedQueue<>(capacity);
    Queue<Integer> model = new ArrayBlockingQueue<>(capacity);
    Random random = new Random(1);
    Iterator<Integer> iterator = queue.iterator();
    int last = -1;
    for (int step = 0; step < 12_000; step++) {
      int choice = random.nextInt(20);
      if (choice < (step / 1000 % 2 == 0 ? 15 : 3)) {
        assertThat(queue.offer(step)).isEqualTo(model.offer(step));
      } else if (choice < 18) {
        assertThat(queue.poll()).isEqualTo(model.poll());
      } else if (!iterator.hasNext()) {
        assertThat(List.copyOf(queue)).isEqualTo(List.copyOf(model));
        iterator = queue.iterator();
        last = -1;
      } else {
        int previous = last;
        int next = iterator.next();
        assertThat(next).isGreaterThan(previous);
        assertThat(model.stream().filter(each -> each > previous && each < next)).isEmpty();
        last = next;
        if (choice == 19) {
          iterator.remove();
          model.remove(next);
        }
      }
    }
    assertThat(List.copyOf(queue)).isEqualTo(List.copyOf(model));
  }

  private static void fillAndDrain(BlockingQueue<String> queue, int count) throws Exception {
    for (int i = 0; i < count; i++) {
      queue.put("element");
    }
    for (int i = 0; i < count; i++) {
      queue.take();
    }
  }

  @Test
  void allocatesNothingPerElementAndKeepsNoMemoryForUnusedCapacity() throws Exception {
    BlockingQueue<String> queue = new BoundedQueue<>(ReentrantLock::new, Integer.MAX_VALUE);
    assertThat(GraphLayout.parseInstance(queue).totalSize()).isLessThan(1000);
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    fillAndDrain(queue, 4000);
    long before = threads.getCurrentThreadAllocatedBytes();
    for (int burst = 0; burst < 50; burst++) {
      fillAndDrain(queue, 4000);
    }
    // Under a byte each, which leaves room for collections that take the spare arrays.
    assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(50 * 4000);
    System.gc();
    assertThat(GraphLayout.parseInstance(queue).getClassSizes().count(Object[].class))
        .isLessThan(1000);
  }
}
