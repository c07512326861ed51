package dev.locklab.structures.hash;

import static java.util.Objects.requireNonNull;

import dev.locklab.locks.Locks;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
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
 * <p>While the map grows, a write takes every stripe's lock in turn. So keep functions short, and
 * never let one wait for another thread's write to the map.
 *
 * @param <K> the keys' type
 * @param <V> the values' type
 */
public final class StripedHashMap<K, V> extends StripedTable<K, V> implements ConcurrentMap<K, V> {
  private static final int MAX_STRIPES = 1024;

  /** The identities of the maps whose functions each thread is running, innermost last. */
  private static final ThreadLocal<List<Object>> COMPUTING =
      ThreadLocal.withInitial(ArrayList::new);

  /** What a conditional write can expect, beside a particular value. */
  private enum Expect {
    ANYTHING,
    ABSENT,
    PRESENT
  }

  private final Object identity = new Object(); // The map's own equals compares entries.

  // Spares maps that never run a function the look at COMPUTING. Plain, since only a thread that
  // has seen it true can be inside a function.
  private boolean hasComputed;

  /** Uses the configured lock. */
  public StripedHashMap() {
    this(Locks.configured());
  }

  /** Takes a lock from {@code locks} for each stripe: eight per CPU, from 64 up to 1,024. */
  public StripedHashMap(Supplier<? extends Lock> locks) {
    this(
        locks, Math.min(MAX_STRIPES, Math.max(64, 8 * Runtime.getRuntime().availableProcessors())));
  }

  /**
   * Uses {@code stripes} locks, rounded up to a power of two.
   *
   * @throws IllegalArgumentException unless {@code stripes} is from 1 to 1,024
   */
  public StripedHashMap(Supplier<? extends Lock> locks, int stripes) {
    super(locks, roundedUp(stripes));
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

  /** Adds up the stripes one by one, so it is exact only while nobody writes. */
  @Override
  public int size() {
    return (int) Math.min(count(), Integer.MAX_VALUE);
  }

  @Override
  public Set<K> keySet() {
    return new MapViews<>(this).new Keys();
  }

  @Override
  public Collection<V> values() {
    return new MapViews<>(this).new Values();
  }

  @Override
  public Set<Map.Entry<K, V>> entrySet() {
    return new MapViews<>(this).new Entries();
  }

  /**
   * Stores {@code value}, or removes the key if that is null, provided that the old value is as
   * expected. Returns the old value; null also if a particular one was expected in vain.
   */
  private @Nullable V exchange(K key, Object expected, @Nullable V value) {
    int hash = hashOf(key);
    Lock lock = lockForWriting(hash);
    if (value != null) { // A removal must work when there is no memory for a larger table.
      helpToGrow();
    }
    lock.lock();
    try {
      @Nullable Object[] table = tableOf(hash);
      Node<K, V> node = find(table, hash, key);
      V old = node == null ? null : node.value();
      if (!(expected instanceof Expect) && (old == null || !expected.equals(old))) {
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

  /** A write from inside a function could corrupt its own stripe, or deadlock on another. */
  private Lock lockForWriting(int hash) {
    if (hasComputed && COMPUTING.get().contains(identity)) {
      throw new IllegalStateException("a function must not modify the map that is running it");
    }
    return stripeOf(hash).lock;
  }

  private @Nullable V apply(
      BiFunction<? super K, ? super @Nullable V, ? extends @Nullable V> function,
      K key,
      @Nullable V old) {
    if (!hasComputed) { // Writing each time would take the cache line from the readers.
      hasComputed = true;
    }
    List<Object> computing = COMPUTING.get();
    computing.add(identity);
    try {
      return function.apply(key, old);
    } finally {
      computing.remove(computing.size() - 1);
    }
  }
}
