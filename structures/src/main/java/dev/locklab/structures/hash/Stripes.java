package dev.locklab.structures.hash;

import static java.util.Objects.requireNonNull;

import dev.locklab.primitives.Elements;
import dev.locklab.primitives.Fences;
import dev.locklab.primitives.IntField;
import dev.locklab.structures.internal.Require;
import java.lang.invoke.MethodHandles;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.concurrent.locks.Lock;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The storage of a {@link StripedHashMap}. A hash's low bits choose a stripe, and the bits above
 * them a bin in that stripe's own table, so a stripe grows without stopping the others.
 *
 * <p>Growth builds a new table and leaves the old one as it was, for readers that are still in it.
 */
final class Stripes<K, V> {
  /** At least eight stripes per CPU, from 16 to 1,024. */
  private static final int STRIPE_BITS =
      Math.min(
          10,
          Math.max(
              4,
              35 - Integer.numberOfLeadingZeros(Runtime.getRuntime().availableProcessors() - 1)));

  private static final int COUNT = 1 << STRIPE_BITS;
  private static final int MAX_BINS = 1 << (Integer.SIZE - STRIPE_BITS);

  /** What writers touch. The tables are kept apart, on cache lines that readers can share. */
  private static final class Stripe {
    private static final IntField<Stripe> SIZE =
        IntField.of(MethodHandles.lookup(), Stripe.class, "size");

    final Lock lock;
    volatile int size;

    Stripe(Supplier<? extends Lock> locks) {
      lock = Require.newLock(locks);
    }

    void resize(int change) {
      SIZE.storeRelease(this, size + change); // Under the lock. Pairs with the read in size().
    }
  }

  private final @Nullable Bin<K, V>[][] tables;
  private final Stripe[] stripes = new Stripe[COUNT];

  @SuppressWarnings("unchecked")
  Stripes(Supplier<? extends Lock> locks) {
    tables = (Bin<K, V>[][]) new Bin<?, ?>[COUNT][2];
    Arrays.setAll(stripes, i -> new Stripe(locks));
  }

  /** Folds the high bits in, since only low bits choose a stripe and a bin. */
  static int hashOf(@Nullable Object key) {
    int hash = requireNonNull(key, "key").hashCode();
    return hash ^ (hash >>> 16);
  }

  Lock lockOf(int hash) {
    return stripes[hash & (COUNT - 1)].lock;
  }

  @Nullable Node<K, V> find(int hash, Object key) {
    @Nullable Bin<K, V>[] table = tableOf(hash);
    Bin<K, V> bin = Elements.loadAcquire(table, indexOf(hash, table)); // Pairs with store.
    if (bin instanceof Node<K, V> chain) { // The usual case, without an interface call.
      return chain.find(hash, key);
    }
    return bin == null ? null : bin.find(hash, key);
  }

  /**
   * Maps the key to {@code value}, or to nothing if that is null. Needs the stripe's lock.
   *
   * @param node what {@link #find} returned under that lock
   */
  void store(@Nullable Node<K, V> node, int hash, K key, @Nullable V value) {
    if (node != null && value != null) {
      node.setValue(value);
    } else if (node != null) {
      delete(node);
    } else if (value != null) {
      insert(hash, key, value);
    }
    // Readers take no lock, and an unlock may be a mere release store. Without this, two threads
    // could each write one key and then miss the other's.
    Fences.betweenStoreAndLoad();
  }

  private void delete(Node<K, V> node) {
    @Nullable Bin<K, V>[] table = tableOf(node.hash);
    int index = indexOf(node.hash, table);
    Elements.storeRelease(
        table, index, requireNonNull(table[index]).without(node)); // Pairs with find.
    stripes[node.hash & (COUNT - 1)].resize(-1);
  }

  private void insert(int hash, K key, V value) {
    @Nullable Bin<K, V>[] table = tableOf(hash);
    int index = indexOf(hash, table);
    Bin<K, V> bin = table[index];
    Bin<K, V> grown = bin == null ? new Node<>(hash, key, value, null) : bin.with(hash, key, value);
    Elements.storeRelease(table, index, grown); // Pairs with find.
    Stripe stripe = stripes[hash & (COUNT - 1)];
    stripe.resize(1);
    if (stripe.size > table.length - table.length / 4 && table.length < MAX_BINS) {
      Elements.storeRelease(tables, hash & (COUNT - 1), doubled(table)); // Pairs with tableOf.
    }
  }

  @SuppressWarnings("unchecked")
  private @Nullable Bin<K, V>[] doubled(@Nullable Bin<K, V>[] table) {
    @Nullable Bin<K, V>[] larger = (Bin<K, V>[]) new Bin<?, ?>[2 * table.length];
    int newBit = table.length << STRIPE_BITS;
    for (int i = 0; i < table.length; i++) {
      Bin<K, V> bin = table[i];
      if (bin != null) {
        larger[i] = bin.select(newBit, 0);
        larger[i + table.length] = bin.select(newBit, newBit);
      }
    }
    return larger;
  }

  long size() {
    long size = 0;
    for (Stripe stripe : stripes) {
      size += stripe.size;
    }
    return size;
  }

  /** Walks each stripe's table as it is on arrival, so that growth repeats no entry. */
  Iterator<Node<K, V>> nodes() {
    return new Concatenation<>(COUNT, stripe -> nodesOf(tableOf(stripe)));
  }

  private Iterator<Node<K, V>> nodesOf(@Nullable Bin<K, V>[] table) {
    return new Concatenation<>(
        table.length,
        index -> {
          Bin<K, V> bin = Elements.loadAcquire(table, index); // Pairs with store.
          return bin == null ? Collections.emptyIterator() : bin.nodes().iterator();
        });
  }

  @SuppressWarnings("NullAway") // Every stripe has a table.
  private @Nullable Bin<K, V>[] tableOf(int hash) {
    return Elements.loadAcquire(tables, hash & (COUNT - 1)); // Pairs with insert.
  }

  private static int indexOf(int hash, @Nullable Object[] table) {
    return (hash >>> STRIPE_BITS) & (table.length - 1);
  }
}
