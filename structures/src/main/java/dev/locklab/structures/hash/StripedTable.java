package dev.locklab.structures.hash;

import static java.util.Objects.requireNonNull;

import dev.locklab.primitives.Elements;
import dev.locklab.primitives.Fences;
import dev.locklab.primitives.ReferenceField;
import java.lang.invoke.MethodHandles;
import java.util.AbstractMap;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.concurrent.locks.Lock;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The storage of a {@link StripedHashMap}: one table, whose slots hold null, a {@link Bin} or a
 * {@link Move}. A hash's low bits choose both its slot and its {@link Stripe}, so a bin has the
 * same lock in every size of table.
 *
 * <p>It is a superclass, not a field, because a look-up is a chain of dependent loads, and each one
 * shows in its time.
 */
abstract class StripedTable<K, V> extends AbstractMap<K, V> {
  private static final int MAX_SLOTS = 1 << 30;

  private static final ReferenceField<StripedTable<?, ?>, @Nullable Object[]> TABLE =
      ReferenceField.of(MethodHandles.lookup(), StripedTable.class, "table", Object[].class);
  private static final ReferenceField<StripedTable<?, ?>, Move> NEXT_MOVE =
      ReferenceField.of(MethodHandles.lookup(), StripedTable.class, "nextMove", Move.class);

  private Stripe[] stripes;
  private volatile @Nullable Object[] table;
  private volatile Move nextMove;

  /** Leaves the fields to {@link #setUp}, which deserialization needs as well. */
  @SuppressWarnings("NullAway.Init")
  StripedTable() {}

  /** Makes the stripes, and a table that need not grow for the expected number of keys. */
  final void setUp(Supplier<Lock> locks, int stripeCount, int expectedSize) {
    stripes = new Stripe[stripeCount];
    Arrays.setAll(stripes, i -> new Stripe(locks.get()));
    int slots = 2 * stripeCount;
    while (slots < MAX_SLOTS && slots - slots / 4 < expectedSize) {
      slots *= 2;
    }
    table = new Object[slots];
    nextMove = new Move(table, stripes);
  }

  /** Folds the high bits in, since only low bits choose a stripe and a slot. */
  static int hashOf(@Nullable Object key) {
    int hash = requireNonNull(key, "key").hashCode();
    return hash ^ (hash >>> 16);
  }

  final Stripe stripeOf(int hash) {
    return stripes[hash & (stripes.length - 1)];
  }

  /** Looks a key up without a lock. */
  final @Nullable Node<K, V> find(int hash, Object key) {
    return find(table, hash, key);
  }

  @SuppressWarnings("unchecked") // Every bin is of this map's types.
  final @Nullable Node<K, V> find(@Nullable Object[] in, int hash, Object key) {
    Object slot = slot(in, hash);
    if (slot instanceof Node<?, ?>) { // The usual case, without an interface call.
      return ((Node<K, V>) slot).find(hash, key);
    }
    if (slot instanceof Move move) {
      return find(move.to(), hash, key);
    }
    return slot == null ? null : ((TreeBin<K, V>) slot).find(hash, key);
  }

  /** Like {@link #find}, but prefers the entry of this very key object. Needs the stripe's lock. */
  final @Nullable Node<K, V> findAgain(@Nullable Object[] in, int hash, Object key) {
    Bin<K, V> bin = bin(in, hash);
    Node<K, V> same = bin == null ? null : bin.findSame(hash, key);
    return same != null ? same : find(in, hash, key);
  }

  /** Returns the table that holds a hash's bin, for as long as the stripe stays locked. */
  final @Nullable Object[] tableOf(int hash) {
    @Nullable Object[] in = table;
    while (slot(in, hash) instanceof Move move) {
      in = move.to();
    }
    return in;
  }

  /**
   * Maps the key to {@code value}, or to nothing if that is null. Needs the stripe's lock.
   *
   * @param in what {@link #tableOf} returned under that lock
   * @param node what {@link #find} returned under that lock
   */
  final void store(
      @Nullable Object[] in, @Nullable Node<K, V> node, int hash, K key, @Nullable V value) {
    if (node != null && value != null) {
      node.setValue(value);
    } else if (node != null) {
      Bin<K, V> rest = requireNonNull(bin(in, hash)).without(node);
      Stripe stripe = stripeOf(hash);
      stripe.beginChange(1);
      try {
        setBin(in, hash, rest);
      } finally {
        stripe.endChange(0);
      }
      lowerAllowance(stripe, in);
    } else if (value != null) {
      Bin<K, V> bin = bin(in, hash);
      Bin<K, V> larger =
          bin == null ? new Node<>(hash, key, value, null) : bin.with(hash, key, value);
      Stripe stripe = stripeOf(hash);
      stripe.beginChange(0);
      try {
        setBin(in, hash, larger);
      } finally {
        stripe.endChange(1);
      }
      if (stripe.size > stripe.allowance) {
        checkLoad(stripe);
      }
    }
    // Readers take no lock, and an unlock may be a mere release store. Without this, two threads
    // could each write one key and then miss the other's.
    Fences.betweenStoreAndLoad();
  }

  /** A stripe that empties gives up its old allowance. */
  private void lowerAllowance(Stripe stripe, @Nullable Object[] in) {
    stripe.allowance = Math.min(stripe.allowance, stripe.size + in.length / stripes.length);
  }

  /** Empties each stripe under its lock, and so after any function that is running there. */
  final void clearStripes() {
    for (int first = 0; first < stripes.length; first++) {
      Stripe stripe = stripes[first];
      stripe.lock.lock();
      try {
        if (stripe.size > 0) {
          clearStripe(first, table);
        }
      } finally {
        stripe.lock.unlock();
      }
    }
    Fences.betweenStoreAndLoad(); // As in store.
  }

  private void clearStripe(int first, @Nullable Object[] in) {
    Stripe stripe = stripes[first];
    stripe.beginChange(stripe.size);
    try {
      for (int index = first; index < in.length; index += stripes.length) {
        clearSlot(in, index);
      }
    } finally {
      stripe.endChange(0);
    }
    lowerAllowance(stripe, in);
  }

  private void clearSlot(@Nullable Object[] in, int index) {
    if (slot(in, index) instanceof Move move) {
      clearSlot(move.to(), index);
      clearSlot(move.to(), index + in.length);
    } else {
      setBin(in, index, null);
    }
  }

  /** Calls for a move if the table is over three quarters full; else shares out the room left. */
  private void checkLoad(Stripe stripe) {
    Move move = nextMove;
    if (move.due) {
      return;
    }
    int slots = move.from.length;
    long room = slots - slots / 4 - count();
    if (room >= 0) {
      stripe.allowance = stripe.size + (int) (room / stripes.length);
    } else if (slots < MAX_SLOTS) {
      move.due = true;
    }
  }

  /** Does a writer's share of a move, if one is due. The caller must hold no stripe. */
  final void helpToGrow() {
    Move move = nextMove;
    if (move.due && move.carryChunk()) { // Several writers may get here, some of them late.
      TABLE.compareAndSwap(this, move.from, move.to());
      NEXT_MOVE.compareAndSwap(this, move, new Move(move.to(), stripes));
    }
  }

  final long count() {
    long count = 0;
    for (Stripe stripe : stripes) {
      count += stripe.size;
    }
    return count;
  }

  /** Returns true only if all stripes were empty at one moment. It takes no lock. */
  @Override
  public boolean isEmpty() {
    // One pass could miss keys that come and go around it. If a second pass finds the same even
    // stamps, each stripe stayed empty from its first visit to its second.
    long previousStamps = 0;
    for (boolean comparable = false; ; ) {
      long stamps = 0;
      boolean changing = false;
      for (Stripe stripe : stripes) {
        int stamp = stripe.stamp;
        if (stripe.size > 0) {
          return false;
        }
        stamps += stamp;
        changing |= (stamp & 1) != 0;
      }
      if (changing) {
        Thread.yield(); // The writer needs only a few more stores, but perhaps this core.
      } else if (comparable && stamps == previousStamps) {
        return true;
      }
      comparable = !changing;
      previousStamps = stamps;
    }
  }

  /** Walks the slots of the present table. A key belongs to one of them, so growth repeats none. */
  final Iterator<Node<K, V>> nodes() {
    @Nullable Object[] in = table;
    return new Concatenation<>(in.length, index -> nodesAt(in, index));
  }

  @SuppressWarnings("unchecked") // Every bin is of this map's types.
  private Iterator<Node<K, V>> nodesAt(@Nullable Object[] in, int index) {
    Object slot = slot(in, index);
    if (slot instanceof Move move) {
      return new Concatenation<>(2, half -> nodesAt(move.to(), index + half * in.length));
    }
    return slot == null ? Collections.emptyIterator() : ((Bin<K, V>) slot).nodes().iterator();
  }

  private static @Nullable Object slot(@Nullable Object[] in, int hash) {
    return Elements.loadAcquire(in, hash & (in.length - 1)); // Pairs with setBin and Move.carry.
  }

  @SuppressWarnings("unchecked") // Every bin is of this map's types.
  private @Nullable Bin<K, V> bin(@Nullable Object[] in, int hash) {
    return (Bin<K, V>) slot(in, hash);
  }

  private void setBin(@Nullable Object[] in, int hash, @Nullable Bin<K, V> bin) {
    Elements.storeRelease(in, hash & (in.length - 1), bin); // Pairs with slot.
  }
}
