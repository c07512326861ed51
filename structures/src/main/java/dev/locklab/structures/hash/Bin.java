package dev.locklab.structures.hash;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The entries of one table slot of a {@link StripedHashMap}: a short chain, or a tree. Readers take
 * no lock; the methods that return a new bin need the stripe's.
 */
sealed interface Bin<K, V> permits Node, TreeBin {
  @Nullable Node<K, V> find(int hash, Object key);

  /** Finds the entry of this very key object, even if the key has changed since it was put. */
  @Nullable Node<K, V> findSame(int hash, Object key);

  /** Returns the bin with an entry for a key that is absent. */
  Bin<K, V> with(int hash, K key, V value);

  /** Returns the bin without one of its entries; null if that was the last. */
  @Nullable Bin<K, V> without(Node<K, V> node);

  /**
   * Returns a bin of the entries whose hash has {@code bits} under {@code mask}. This one stays.
   */
  @Nullable Bin<K, V> select(int mask, int bits);

  List<Node<K, V>> nodes();
}
