package dev.locklab.benchmarks.load;

import static java.util.Objects.requireNonNull;

import dev.locklab.benchmarks.results.Workload;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Passes preallocated elements through a queue, which stays near its size. */
final class QueueLoad {
  /**
   * Producers and consumers report their progress only this often, to share nothing per element.
   */
  static final int BATCH = 256;

  private final Context context;
  private final Queue<Integer> queue;
  private final AtomicLong backlog = new AtomicLong();

  @SuppressWarnings("unchecked")
  private QueueLoad(Context context) {
    this.context = context;
    this.queue = (Queue<Integer>) context.structure();
  }

  static Load of(Context context) {
    QueueLoad load = new QueueLoad(context);
    return context.scenario().workload() == Workload.PRODUCER_CONSUMER
        ? load.pipeline()
        : load.pairs();
  }

  /** Each thread offers the element that it holds, and polls another. */
  private Load pairs() {
    int threads = context.setting().threads();
    long room =
        queue instanceof BlockingQueue<?> bounded
            ? bounded.remainingCapacity() - threads
            : Long.MAX_VALUE;
    int filled = (int) Math.max(0, Math.min(context.scenario().size(), room));
    IntStream.range(threads, threads + filled).forEach(queue::add);
    List<Swapper> workers = context.workers(Swapper::new);
    return new Load(
        workers,
        operations ->
            CollectionLoad.expectEachOnce(
                Stream.concat(drain(), workers.stream().map(each -> each.element)),
                threads + filled));
  }

  private Load pipeline() {
    Integer[] elements = IntStream.range(1, BATCH + 1).boxed().toArray(Integer[]::new);
    List<Stage> workers =
        context.workers(index -> index % 2 == 0 ? new Producer(index, elements) : new Taker(index));
    return new Load(
        workers,
        operations ->
            Load.expect(
                "the sum of the elements left",
                drain().mapToLong(Integer::longValue).sum(),
                workers.stream().mapToLong(each -> each.balance).sum()));
  }

  private Stream<Integer> drain() {
    return Stream.generate(queue::poll).takeWhile(Objects::nonNull);
  }

  private final class Swapper extends Worker {
    private final Queue<Integer> queue = QueueLoad.this.queue;
    private Integer element;

    Swapper(int index) {
      super(context, index);
      element = index;
    }

    @Override
    public boolean operate() {
      if (!queue.offer(element)) {
        return false;
      }
      element = requireNonNull(queue.poll(), "wrong result: poll found nothing after an offer");
      return true;
    }
  }

  private abstract class Stage extends Worker {
    long balance;
    int inBatch;

    Stage(int index) {
      super(context, index);
    }

    final boolean idle() {
      Thread.yield();
      return false;
    }
  }

  private final class Producer extends Stage {
    private final Integer[] elements;
    private final long limit =
        context.scenario().size() + (long) BATCH * context.setting().threads();

    Producer(int index, Integer[] elements) {
      super(index);
      this.elements = elements;
    }

    @Override
    public boolean operate() {
      if ((inBatch == 0 && backlog.get() > limit) || !queue.offer(elements[inBatch])) {
        return idle();
      }
      balance += elements[inBatch];
      if (++inBatch == BATCH) {
        inBatch = 0;
        backlog.addAndGet(BATCH);
      }
      return true;
    }
  }

  private final class Taker extends Stage {
    Taker(int index) {
      super(index);
    }

    @Override
    public boolean operate() {
      Integer element = queue.poll();
      if (element == null) {
        return idle();
      }
      balance -= element;
      if (++inBatch == BATCH) {
        inBatch = 0;
        backlog.addAndGet(-BATCH);
      }
      return true;
    }
  }
}
