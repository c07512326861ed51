package dev.locklab.structures;

import dev.locklab.locks.Locks;
import java.lang.management.ManagementFactory;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * Measures time and memory per element at one and ten million elements. Keys ascend, and are not
 * counted.
 */
final class Growth {
  private Growth() {}

  public static void main(String[] args) {
    Map<String, Supplier<Collection<Integer>>> subjects = new LinkedHashMap<>();
    for (String spec :
        List.of(
            "hash-map",
            "btree",
            "coupled-btree",
            "queue",
            "single-lock-queue",
            "bounded-queue:capacity=10000000")) {
      subjects.put(spec, () -> Fixtures.create(spec, Locks.configured()));
    }
    subjects.put("ConcurrentHashMap", ConcurrentHashMap::newKeySet);

    subjects.put("LinkedBlockingQueue", LinkedBlockingQueue::new);
    List<Integer> keys = IntStream.range(0, 10_000_000).boxed().toList();
    System.out.println("structure, elements, ns per add, ns per removal, bytes per element");
    subjects.forEach(
        (name, subject) -> {
          measure(subject.get(), keys.subList(0, 1_000_000));
          for (int size : List.of(1_000_000, 10_000_000)) {
            System.out.println(
                name + ", " + size + ", " + measure(subject.get(), keys.subList(0, size)));
          }
        });
  }

  private static String measure(Collection<Integer> collection, List<Integer> keys) {
    long empty = usedBytes();
    long addNanos = time(() -> keys.forEach(collection::add));
    double bytes = (double) (usedBytes() - empty) / keys.size();
    long removeNanos = time(() -> keys.forEach(collection::remove));
    return String.format(
        Locale.ROOT, "%d, %d, %.1f", addNanos / keys.size(), removeNanos / keys.size(), bytes);
  }

  private static long time(Runnable work) {
    long start = System.nanoTime();
    work.run();
    return System.nanoTime() - start;
  }

  private static long usedBytes() {
    System.gc();
    // As the collection left them: the current usage would include a new allocation buffer.
    return ManagementFactory.getMemoryPoolMXBeans().stream()
        .map(pool -> pool.getCollectionUsage())
        .filter(Objects::nonNull)
        .mapToLong(usage -> usage.getUsed())
        .sum();
  }
}
