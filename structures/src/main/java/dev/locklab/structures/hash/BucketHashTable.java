package dev.locklab.structures.hash;

import static java.util.Objects.requireNonNull;

import dev.locklab.locks.Locks;
import dev.locklab.structures.internal.Require;
import dev.locklab.structures.internal.Walk;
import dev.locklab.structures.list.CoarseList;
import java.util.AbstractCollection;
import java.util.Iterator;
import java.util.List;
import java.util.Spliterator;
import java.util.concurrent.locks.Lock;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * {@code hash-table}: a fixed array of {@link CoarseList}s, and so a lock per bucket. It allows
 * duplicates and never grows.
 *
 * @param <E> the elements' type
 */
public final class BucketHashTable<E> extends AbstractCollection<E> {
  private static final int DEFAULT_BUCKETS = 101;

  private final List<CoarseList<E>> buckets;

  /** Uses the configured lock and 101 buckets. */
  public BucketHashTable() {
    this(Locks.configured());
  }

  /** Uses the configured lock. */
  public BucketHashTable(int buckets) {
    this(Locks.configured(), buckets);
  }

  /** Uses 101 buckets. */
  public BucketHashTable(Supplier<? extends Lock> locks) {
    this(locks, DEFAULT_BUCKETS);
  }

  /**
   * Takes a lock from {@code locks} for each bucket.
   *
   * @throws IllegalArgumentException if {@code buckets} is below one
   */
  public BucketHashTable(Supplier<? extends Lock> locks, int buckets) {
    Require.positive("buckets", buckets);
    this.buckets = Stream.generate(() -> new CoarseList<E>(locks)).limit(buckets).toList();
  }

  @Override
  public boolean add(E element) {
    return bucketOf(requireNonNull(element, "element")).add(element);
  }

  @Override
  public boolean contains(@Nullable Object target) {
    return target != null && bucketOf(target).contains(target);
  }

  @Override
  public boolean remove(@Nullable Object target) {
    return target != null && bucketOf(target).remove(target);
  }

  /** Adds up the buckets one by one, so it is exact only while nobody writes. */
  @Override
  public int size() {
    return (int) Math.min(buckets.stream().mapToLong(CoarseList::size).sum(), Integer.MAX_VALUE);
  }

  @Override
  public void clear() {
    buckets.forEach(CoarseList::clear);
  }

  @Override
  public Iterator<E> iterator() {
    return new Concatenation<>(buckets.size(), i -> buckets.get(i).iterator());
  }

  @Override
  public Spliterator<E> spliterator() {
    return Walk.spliterator(this, 0);
  }

  private CoarseList<E> bucketOf(Object element) {
    // Not Math.abs, which leaves Integer.MIN_VALUE negative.
    return buckets.get(Math.floorMod(element.hashCode(), buckets.size()));
  }
}
