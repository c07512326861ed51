package dev.locklab.structures.hash;

import static java.util.Objects.requireNonNull;

import dev.locklab.locks.Locks;
import dev.locklab.structures.internal.Contents;
import dev.locklab.structures.internal.LockSource;
import java.io.IOException;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentMap;
import java.util.concurrent.locks.Lock;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * {@code hash-map}: a growing hash map in which a write locks one stripe and a read takes no lock.
 *
 * <p>{@code compute}, {@code merge} and their kin are atomic, and run the function once, under the
 * stripe's lock. The function may read the map; if it tries to modify it, it gets an {@link
 * IllegalStateException}. Keys that share a hash code cost O(log n) if they are of one class that
 * is {@link Comparable} to itself.
 *
 * <p>A running function holds up the writes to its stripe, {@code clear}, and one write that helps
 * the table to grow. So never let a function wait for another thread's write to the map.
 *
 * @param <K> the keys' type
 * @param <V> the values' type
 */
public final class StripedHashMap<K, V> extends StripedTable<K, V>
    implements ConcurrentMap<K, V>, Serializable {
  private static final long serialVersionUID = 1L;
  private static final int MAX_STRIPES = 1024;

  /**
   * The maps whose functions each thread is running, innermost last. A map's own equals compares
   * entries, so its lock source stands for it.
   */
  private static final ThreadLocal<List<LockSource>> COMPUTING =
      ThreadLocal.withInitial(ArrayList::new);

  /** What a conditional write can expect, beside a particular value. */
  enum Expect {
    ANYTHING,
    ABSENT,
    PRESENT
  }

  private final LockSource locks;
  private final int stripeCount;

  // Spares maps that never run a function the look at COMPUTING. Plain, since only a thread that
  // has seen it true can be inside a function.
  private transient boolean hasComputed;

  /** Uses the configured lock. */
  public StripedHashMap() {
    this(Locks.configured());
  }

  /**
   * Uses the configured lock, and need not grow until it has {@code expectedSize} keys.
   *
   * @throws IllegalArgumentException if {@code expectedSize} is negative
   */
  public StripedHashMap(int expectedSize) {
    this(Locks.configured(), defaultStripes(), expectedSize);
  }

  /** Uses the configured lock, and starts with the entries of {@code map}. */
  public StripedHashMap(Map<? extends K, ? extends V> map) {
    this(Locks.configured(), map);
  }

  /** Takes its locks from {@code locks}, and starts with the entries of {@code map}. */
  public StripedHashMap(Supplier<? extends Lock> locks, Map<? extends K, ? extends V> map) {
    this(locks, defaultStripes(), requireNonNull(map, "map").size());
    putAll(map);
  }

  /** Takes a lock from {@code locks} for each stripe: eight per CPU, from 64 up to 1,024. */
  public StripedHashMap(Supplier<? extends Lock> locks) {
    this(locks, defaultStripes());
  }

  /**
   * Uses {@code stripes} locks, rounded up to a power of two.
   *
   * @throws IllegalArgumentException unless {@code stripes} is from 1 to 1,024
   */
  public StripedHashMap(Supplier<? extends Lock> locks, int stripes) {
    this(locks, stripes, 0);
  }

  private StripedHashMap(Supplier<? extends Lock> locks, int stripes, int expectedSize) {
    if (expectedSize < 0) {
      throw new IllegalArgumentException("expectedSize must not be negative: " + expectedSize);
    }
    this.stripeCount = roundedUp(stripes);
    this.locks = LockSource.of(locks, stripeCount);
    setUp(this.locks, stripeCount, expectedSize);
  }

  private static int defaultStripes() {
    return Math.min(MAX_STRIPES, Math.max(64, 8 * Runtime.getRuntime().availableProcessors()));
  }

  private static int roundedUp(int stripes) {
    if (stripes < 1 || stripes > MAX_STRIPES) {
      throw new IllegalArgumentException(
          "stripes must be from 1 to " + MAX_STRIPES + ": " + stripes);
    }
    return Integer.highestOneBit(2 * stripes - 1);
  }

  @Override
  public @Nullable V get(Object key) {
    Node<K, V> node = find(hashOf(key), key);
    return node == null ? null : node.value();
  }

  @Override
  public boolean containsKey(Object key) {
    return get(key) != null;
  }

  @Override
  public @Nullable V put(K key, V value) {
    return exchange(key, Expect.ANYTHING, requireNonNull(value, "value"));
  }

  @Override
  public @Nullable V putIfAbsent(K key, V value) {
    return exchange(key, Expect.ABSENT, requireNonNull(value, "value"));
  }

  @Override
  public @Nullable V replace(K key, V value) {
    return exchange(key, Expect.PRESENT, requireNonNull(value, "value"));
  }

  @Override
  public boolean replace(K key, V oldValue, V newValue) {
    return exchange(key, requireNonNull(oldValue, "oldValue"), requireNonNull(newValue, "newValue"))
        != null;
  }

  @Override
  @SuppressWarnings("unchecked") // A removal never stores the key.
  public @Nullable V remove(Object key) {
    return exchange((K) key, Expect.ANYTHING, null);
  }

  @Override
  @SuppressWarnings("unchecked")
  public boolean remove(Object key, @Nullable Object value) {
    requireNonNull(key, "key");
    return value != null && exchange((K) key, value, null) != null;
  }

  @Override
  public @Nullable V compute(
      K key, BiFunction<? super K, ? super @Nullable V, ? extends @Nullable V> function) {
    requireNonNull(function, "function");
    int hash = hashOf(key);
    Lock lock = lockForWriting(hash);
    helpToGrow();
    lock.lock();
    try {
      @Nullable Object[] table = tableOf(hash);
      Node<K, V> node = find(table, hash, key);
      V value = apply(function, key, node == null ? null : node.value());
      store(table, node, hash, key, value);
      return value;
    } finally {
      lock.unlock();
    }
  }

  @Override
  public @Nullable V computeIfAbsent(K key, Function<? super K, ? extends @Nullable V> function) {
    requireNonNull(function, "function");
    V present = get(key);
    return present != null
        ? present
        : compute(key, (k, old) -> old != null ? old : function.apply(k));
  }

  @Override
  public @Nullable V computeIfPresent(
      K key, BiFunction<? super K, ? super V, ? extends @Nullable V> function) {
    requireNonNull(function, "function");
    return compute(key, (k, old) -> old == null ? null : function.apply(k, old));
  }

  @Override
  public @Nullable V merge(
      K key, V value, BiFunction<? super V, ? super V, ? extends @Nullable V> function) {
    requireNonNull(value, "value");
    requireNonNull(function, "function");
    return compute(key, (k, old) -> old == null ? value : function.apply(old, value));
  }

  /** Runs the function without a lock, and again for an entry that has changed meanwhile. */
  @Override
  public void replaceAll(BiFunction<? super K, ? super V, ? extends V> function) {
    requireNonNull(function, "function");
    for (Iterator<Node<K, V>> nodes = nodes(); nodes.hasNext(); ) {
      Node<K, V> node = nodes.next();
      V old = node.value();
      while (old != null) {
        V value = requireNonNull(function.apply(node.key, old), "value");
        if (exchangeMet(node, old, value) != null) {
          break;
        }
        old = exchangeMet(node, Expect.ABSENT, null); // Changes nothing, and returns the new value.
      }
    }
  }

  /**
   * Empties the stripes one by one, each after any function that is running there. So no value that
   * was being computed when the call began outlives it.
   */
  @Override
  public void clear() {
    refuseInsideFunction();
    clearStripes();
  }

  /** Adds up the stripes one by one, so it is exact only while nobody writes. */
  @Override
  public int size() {
    return (int) Math.min(mappingCount(), Integer.MAX_VALUE);
  }

  /** Returns the size as a {@code long}. It is zero only if {@link #isEmpty} could be true. */
  public long mappingCount() {
    long count = count();
    return count == 0 && !isEmpty() ? 1 : count;
  }

  @Override
  public Set<K> keySet() {
    return new MapViews.Keys<>(this);
  }

  @Override
  public Collection<V> values() {
    return new MapViews.Values<>(this);
  }

  @Override
  public Set<Map.Entry<K, V>> entrySet() {
    return new MapViews.Entries<>(this);
  }

  private @Nullable V exchange(K key, Object expected, @Nullable V value) {
    return exchange(hashOf(key), key, null, expected, value);
  }

  /** Writes to an entry that an iteration has met, even if its key has changed since it was put. */
  @Nullable V exchangeMet(Node<K, V> met, Object expected, @Nullable V value) {
    return exchange(met.hash, met.key, met, expected, value);
  }

  /**
   * Stores {@code value}, or removes the key if that is null, provided that the old value is as
   * expected. Returns the old value; null also if a particular one was expected in vain.
   */
  private @Nullable V exchange(
      int hash, K key, @Nullable Node<K, V> met, Object expected, @Nullable V value) {
    Lock lock = lockForWriting(hash);
    if (value != null) { // A removal must work when there is no memory for a larger table.
      helpToGrow();
    }
    lock.lock();
    try {
      @Nullable Object[] table = tableOf(hash);
      Node<K, V> node = met == null ? find(table, hash, key) : findAgain(table, hash, key);
      V old = node == null ? null : node.value();
      if (!(expected instanceof Expect) && (old == null || !Objects.equals(expected, old))) {
        return null;
      }
      if (expected != (old == null ? Expect.PRESENT : Expect.ABSENT)) {
        store(table, node, hash, key, value);
      }
      return old;
    } finally {
      lock.unlock();
    }
  }

  private Lock lockForWriting(int hash) {
    refuseInsideFunction();
    return stripeOf(hash).lock;
  }

  /** A write from inside a function could corrupt its own stripe, or deadlock on another. */
  private void refuseInsideFunction() {
    if (hasComputed && COMPUTING.get().contains(locks)) {
      throw new IllegalStateException("a function must not modify the map that is running it");
    }
  }

  private @Nullable V apply(
      BiFunction<? super K, ? super @Nullable V, ? extends @Nullable V> function,
      K key,
      @Nullable V old) {
    if (!hasComputed) { // Writing each time would take the cache line from the readers.
      hasComputed = true;
    }
    List<LockSource> computing = COMPUTING.get();
    computing.add(locks);
    try {
      return function.apply(key, old);
    } finally {
      computing.remove(computing.size() - 1);
    }
  }

  private void writeObject(ObjectOutputStream out) throws IOException {
    List<Object> keysAndValues = new ArrayList<>();
    forEach((key, value) -> keysAndValues.addAll(List.of(key, value)));
    Contents.write(out, keysAndValues);
  }

  @SuppressWarnings("unchecked") // A stream cannot be checked against a type parameter.
  private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
    List<Object> keysAndValues = Contents.read(in, () -> setUp(locks, roundedUp(stripeCount), 0));
    if (keysAndValues.size() % 2 != 0) {
      throw new InvalidObjectException("a key in the stream has no value");
    }
    for (int i = 0; i < keysAndValues.size(); i += 2) {
      put((K) keysAndValues.get(i), (V) keysAndValues.get(i + 1));
    }
  }
}
