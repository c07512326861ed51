package dev.locklab.benchmarks.fork;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;

import dev.locklab.benchmarks.load.Load;
import dev.locklab.benchmarks.load.Work;
import dev.locklab.benchmarks.load.Worker;
import dev.locklab.benchmarks.results.Scenario;
import dev.locklab.benchmarks.results.Setting;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.LongStream;
import org.HdrHistogram.Histogram;
import org.jspecify.annotations.Nullable;

/**
 * Runs a fresh load on fresh threads for one window, and checks the structure afterwards.
 *
 * <p>The threads are ours and not JMH's, because JMH adds up each thread's rate over that thread's
 * own window. With more threads than cores, that sum can be several times what was really done.
 */
final class Round {
  private static final long GRACE_MILLIS = 3_000;
  private static final long GRACE_MILLIS_PER_THREAD = 20;
  private static final long QUOTA_DEADLINE_MILLIS = 20_000;
  private static final int RAMP_UP_SHARE = 10;

  private final Scenario scenario;
  private final Load load;
  private final Signal signal = new Signal();
  private final List<Runner> runners = new ArrayList<>();
  private final List<Histogram> latencies = new ArrayList<>();
  private final long[] finishedAt;
  private final CountDownLatch gate = new CountDownLatch(1);
  private final CountDownLatch assembled;
  private final CountDownLatch finished;
  private final CountDownLatch dismissed = new CountDownLatch(1);
  private final AtomicReference<Throwable> failure = new AtomicReference<>();

  Round(Setting setting, Work work, boolean timeEachOperation) {
    scenario = setting.scenario();
    load = Load.of(setting, work);
    for (Worker worker : load.workers()) {
      Histogram histogram = timeEachOperation ? new Histogram(SECONDS.toNanos(3600), 2) : null;
      if (histogram != null) {
        latencies.add(histogram);
      }
      runners.add(new Runner(worker, signal, scenario.virtual(), histogram));
    }
    finishedAt = new long[runners.size()];
    assembled = new CountDownLatch(runners.size());
    finished = new CountDownLatch(runners.size());
  }

  /** Throws {@code TimeoutException} if the threads do not finish, and fails on a wrong result. */
  Sample run(int windowMillis) throws InterruptedException, TimeoutException {
    if (scenario.aged()) {
      System.gc();
    }
    try {
      for (int i = 0; i < runners.size(); i++) {
        start(i);
      }
      gate.countDown();
      assembled.await();
      Sample sample = scenario.operations() > 0 ? measureQuota() : measureWindow(windowMillis);
      load.check().accept(runners.stream().mapToLong(runner -> runner.total).sum());
      return sample;
    } finally {
      signal.phase = Signal.STOP;
      dismissed.countDown();
    }
  }

  Histogram latencies() {
    Histogram all = new Histogram(2);
    latencies.forEach(all::add);
    return all;
  }

  @Nullable Long lag() {
    return load.lag().get();
  }

  private Sample measureWindow(int millis) throws InterruptedException, TimeoutException {
    signal.phase = Signal.RAMP_UP;
    Thread.sleep(millis / RAMP_UP_SHARE);
    Usage before = Usage.now();
    long start = System.nanoTime();
    signal.phase = Signal.MEASURE;
    Thread.sleep(millis);
    signal.phase = Signal.STOP;
    long nanos = System.nanoTime() - start;
    Usage after = Usage.now();
    awaitThreads(GRACE_MILLIS + GRACE_MILLIS_PER_THREAD * runners.size());
    return sample(
        nanos, runners.stream().mapToDouble(runner -> runner.inWindow).toArray(), before, after);
  }

  /** All do the same number of operations, so a thread's share is the rate at which it did them. */
  private Sample measureQuota() throws InterruptedException, TimeoutException {
    Usage before = Usage.now();
    long start = System.nanoTime();
    signal.phase = Signal.MEASURE;
    awaitThreads(QUOTA_DEADLINE_MILLIS);
    long nanos = LongStream.of(finishedAt).map(end -> end - start).max().orElseThrow();
    return sample(
        nanos,
        LongStream.of(finishedAt).mapToDouble(end -> 1.0 / Math.max(1, end - start)).toArray(),
        before,
        Usage.now());
  }

  private Sample sample(long nanos, double[] shares, Usage before, Usage after) {
    long operations = runners.stream().mapToLong(runner -> runner.inWindow).sum();
    return new Sample(
        operations,
        nanos,
        Sample.jain(shares),
        after.cpuNanosSince(before),
        after.bytesSince(before));
  }

  private void awaitThreads(long millis) throws InterruptedException, TimeoutException {
    boolean inTime = finished.await(millis, MILLISECONDS);
    Throwable thrown = failure.get();
    if (thrown != null) { // First, since a thread that dies with the lock stalls the others.
      throw new IllegalStateException(thrown.toString(), thrown);
    }
    if (!inTime) {
      throw new TimeoutException(
          finished.getCount()
              + " of "
              + runners.size()
              + " threads did not finish within "
              + millis
              + " ms");
    }
  }

  private void start(int index) {
    Runnable body =
        () -> {
          try {
            work(index);
            dismissed.await(); // A thread's CPU time can be read only while it lives.
          } catch (InterruptedException e) {
            failure.compareAndSet(null, e);
          }
        };
    if (!scenario.virtual()) {
      Thread thread = new Thread(body, "worker-" + index);
      thread.setDaemon(true);
      thread.start();
      return;
    }
    try {
      Thread.class.getMethod("startVirtualThread", Runnable.class).invoke(null, body);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("cannot start a virtual thread", e);
    }
  }

  private void work(int index) throws InterruptedException {
    gate.await();
    assembled.countDown();
    while (signal.phase == Signal.ASSEMBLE) {
      Thread.yield(); // Stay runnable, so that nobody begins late for having to wake up.
    }
    try {
      runners.get(index).run(scenario.operations() > 0 ? scenario.operations() : Long.MAX_VALUE);
    } catch (RuntimeException | Error e) {
      failure.compareAndSet(null, e);
    } finally {
      finishedAt[index] = System.nanoTime();
      finished.countDown();
    }
  }
}
