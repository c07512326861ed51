package dev.locklab.structures.hash;

import static java.util.Objects.requireNonNull;

import dev.locklab.locks.Locks;
import dev.locklab.structures.internal.Chain;
import dev.locklab.structures.internal.Contents;
import dev.locklab.structures.internal.LockSource;
import dev.locklab.structures.internal.Require;
import dev.locklab.structures.internal.Walk;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.util.AbstractCollection;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.Spliterator;
import java.util.concurrent.locks.Lock;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * {@code hash-table}: a fixed array of buckets, each a linked list under its own lock. It allows
 * duplicates and never grows.
 *
 * @param <E> the elements' type
 */
public final class BucketHashTable<E> extends AbstractCollection<E> implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final int DEFAULT_BUCKETS = 101;

  private final LockSource locks;
  private final int bucketCount;
  private transient List<Chain<E>> buckets;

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

  /** Uses the configured lock and 101 buckets, and starts with {@code elements}. */
  public BucketHashTable(Collection<? extends E> elements) {
    this(Locks.configured(), elements);
  }

  /** Uses 101 buckets, and starts with {@code elements}. */
  public BucketHashTable(Supplier<? extends Lock> locks, Collection<? extends E> elements) {
    this(locks);
    addAll(requireNonNull(elements, "elements"));
  }

  /**
   * Takes a lock from {@code locks} for each bucket.
   *
   * @throws IllegalArgumentException if {@code buckets} is below one
   */
  public BucketHashTable(Supplier<? extends Lock> locks, int buckets) {
    this.locks = LockSource.of(locks, buckets);
    this.bucketCount = buckets;
    setUp();
  }

  private void setUp() {
    Require.positive("buckets", bucketCount);
    buckets = Stream.generate(() -> new Chain<E>(locks.get())).limit(bucketCount).toList();
  }

  @Override
  public boolean add(E element) {
    bucketOf(requireNonNull(element, "element")).addFirst(element);
    return true;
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
    long sum = buckets.stream().mapToLong(Chain::size).sum();
    return sum == 0 && !isEmpty() ? 1 : (int) Math.min(sum, Integer.MAX_VALUE);
  }

  /** Returns true only if all buckets were empty at one moment. */
  @Override
  public boolean isEmpty() {
    // One pass could miss elements that come and go around it. If a second pass counts no further
    // addition, each bucket stayed empty from its first visit to its second.
    long additions = additionsIfEmpty();
    return additions != Chain.NOT_EMPTY && additions == additionsIfEmpty();
  }

  private long additionsIfEmpty() {
    long sum = 0;
    for (Chain<E> bucket : buckets) {
      long additions = bucket.additionsIfEmpty();
      if (additions == Chain.NOT_EMPTY) {
        return additions;
      }
      sum += additions;
    }
    return sum;
  }

  @Override
  public void clear() {
    buckets.forEach(Chain::clear);
  }

  @Override
  public Iterator<E> iterator() {
    return new Concatenation<>(buckets.size(), i -> buckets.get(i).iterator());
  }

  @Override
  public Spliterator<E> spliterator() {
    return Walk.spliterator(this, 0);
  }

  private Chain<E> bucketOf(Object element) {
    // Not Math.abs, which leaves Integer.MIN_VALUE negative.
    return buckets.get(Math.floorMod(element.hashCode(), buckets.size()));
  }

  private void writeObject(ObjectOutputStream out) throws IOException {
    Contents.write(out, this);
  }

  private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
    addAll(Contents.<E>reversed(Contents.read(in, this::setUp)));
  }
}
