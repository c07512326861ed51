package dev.locklab.structures.hash;

import static java.util.Objects.requireNonNull;

import dev.locklab.primitives.ReferenceField;
import java.lang.invoke.MethodHandles;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An entry, and the chain that begins with it. Insertion is at the front and a removed node keeps
 * its link, so a reader in the middle of a chain still meets every entry that stays.
 */
final class Node<K, V> implements Bin<K, V> {
  static final int LONGEST_CHAIN = 8;
  private static final ReferenceField<Node<?, ?>, Object> VALUE =
      ReferenceField.of(MethodHandles.lookup(), Node.class, "value", Object.class);
  private static final ReferenceField<Node<?, ?>, Node<?, ?>> NEXT =
      ReferenceField.of(MethodHandles.lookup(), Node.class, "next", Node.class);

  final int hash;
  final K key;

  // Not volatile, since the constructor would pay for fences. Its plain writes are published by the
  // release store of the bin; later writes are release stores that pair with the acquiring reads.
  @SuppressWarnings("unused")
  private V value;

  @SuppressWarnings("unused")
  private @Nullable Node<K, V> next;

  Node(int hash, K key, V value, @Nullable Node<K, V> next) {
    this.hash = hash;
    this.key = key;
    this.value = value;
    this.next = next;
  }

  @SuppressWarnings({"unchecked", "NullAway"}) // The field is a V, and never null.
  V value() {
    return (V) VALUE.loadAcquire(this); // Pairs with setValue.
  }

  void setValue(V value) {
    VALUE.storeRelease(this, value); // Pairs with value.
  }

  @SuppressWarnings("unchecked")
  private @Nullable Node<K, V> next() {
    return (Node<K, V>) NEXT.loadAcquire(this); // Pairs with without.
  }

  boolean holds(int hash, Object key) {
    return this.hash == hash && (this.key == key || key.equals(this.key));
  }

  @SuppressWarnings("ReferenceEquality")
  boolean holdsSame(int hash, Object key) {
    return this.hash == hash && this.key == key;
  }

  @Override
  public @Nullable Node<K, V> find(int hash, Object key) {
    Node<K, V> node = this;
    while (node != null && !node.holds(hash, key)) {
      node = node.next();
    }
    return node;
  }

  @Override
  public @Nullable Node<K, V> findSame(int hash, Object key) {
    Node<K, V> node = this;
    while (node != null && !node.holdsSame(hash, key)) {
      node = node.next();
    }
    return node;
  }

  @Override
  public Bin<K, V> with(int hash, K key, V value) {
    int length = 0;
    for (Node<K, V> node = this; node != null; node = node.next()) {
      length++;
    }
    Node<K, V> chain = new Node<>(hash, key, value, this);
    return length < LONGEST_CHAIN ? chain : TreeBin.of(chain.nodes());
  }

  @Override
  public @Nullable Bin<K, V> without(Node<K, V> node) {
    if (node == this) {
      return next();
    }
    Node<K, V> previous = this;
    while (previous.next() != node) {
      previous = requireNonNull(previous.next());
    }
    NEXT.storeRelease(previous, node.next()); // Pairs with next.
    return this;
  }

  @Override
  public @Nullable Bin<K, V> select(int mask, int bits) {
    if (next() == null) { // Most bins: one node, whose link never changes, can serve both tables.
      return (hash & mask) == bits ? this : null;
    }
    Node<K, V> chain = null;
    for (Node<K, V> node = this; node != null; node = node.next()) {
      if ((node.hash & mask) == bits) {
        chain = node.copyBefore(chain);
      }
    }
    return chain;
  }

  /** Returns a chain that begins with a copy of this entry. */
  Node<K, V> copyBefore(@Nullable Node<K, V> rest) {
    return new Node<>(hash, key, value(), rest);
  }

  @Override
  public List<Node<K, V>> nodes() {
    List<Node<K, V>> nodes = new ArrayList<>(2);
    for (Node<K, V> node = this; node != null; node = node.next()) {
      nodes.add(node);
    }
    return nodes;
  }
}
