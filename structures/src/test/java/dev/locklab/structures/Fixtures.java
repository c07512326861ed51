package dev.locklab.structures;

import static java.util.concurrent.TimeUnit.SECONDS;

import dev.locklab.structures.catalog.Structure;
import dev.locklab.structures.catalog.Structure.Family;
import dev.locklab.structures.catalog.StructureSpec;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.FutureTask;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.concurrent.locks.StampedLock;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The catalog as test parameters, and threads to run it on. */
final class Fixtures {
  /** Neither reentrant nor owned, so a structure that re-enters hangs. */
  static final Supplier<Lock> FOREIGN = () -> new StampedLock().asWriteLock();

  /** The work of one of several threads. */
  interface Job {
    void run(int thread) throws Exception;
  }

  private Fixtures() {}

  /** Every structure but the counters, with options that make small inputs reach all its code. */
  static List<String> collections() {
    return Stream.of(Structure.values())
        .filter(structure -> structure.family() != Family.COUNTER)
        .map(
            structure -> structure == Structure.HYBRID_LIST ? "hybrid-list:span=2" : structure.id())
        .toList();
  }

  static Family familyOf(String spec) {
    return StructureSpec.parse(spec).structure().family();
  }

  /** Makes a collection; a map is seen through its keys. */
  static <E> Collection<E> create(String spec, Supplier<Lock> locks) {
    StructureSpec structure = StructureSpec.parse(spec);
    return familyOf(spec) == Family.MAP
        ? Collections.newSetFromMap(structure.<Map<E, Boolean>>create(locks))
        : structure.<Collection<E>>create(locks);
  }

  /** Returns a supplier of reentrant locks, which it also adds to {@code made}. */
  static Supplier<Lock> recording(List<ReentrantLock> made) {
    return () -> {
      ReentrantLock lock = new ReentrantLock();
      made.add(lock);
      return lock;
    };
  }

  static <T> FutureTask<T> start(Callable<T> body) {
    FutureTask<T> task = new FutureTask<>(body);
    Thread thread = new Thread(task);
    thread.setDaemon(true);
    thread.start();
    return task;
  }

  /** Waits until another thread has brought something about. */
  static void await(BooleanSupplier condition) throws InterruptedException {
    for (long start = System.nanoTime(); !condition.getAsBoolean(); Thread.sleep(1)) {
      if (System.nanoTime() - start > SECONDS.toNanos(20)) {
        throw new AssertionError("waited in vain");
      }
    }
  }

  static void together(int threads, Job job) throws Exception {
    CyclicBarrier gate = new CyclicBarrier(threads);
    var tasks =
        IntStream.range(0, threads)
            .mapToObj(
                i ->
                    start(
                        () -> {
                          gate.await();
                          job.run(i);
                          return null;
                        }))
            .toList();
    for (var task : tasks) {
      task.get(40, SECONDS);
    }
  }
}
