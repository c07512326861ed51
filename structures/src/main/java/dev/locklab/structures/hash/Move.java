package dev.locklab.structures.hash;

import static java.util.Objects.requireNonNull;

import dev.locklab.primitives.Elements;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.Lock;
import org.jspecify.annotations.Nullable;

/**
 * The move of one table's bins into a table twice as large. Each write carries one chunk of them,
 * so no caller pays for the whole move and several can share it.
 *
 * <p>A bin that has gone is replaced with this object, which sends readers and writers on. Its
 * nodes stay as they were, for a reader that is already among them.
 */
final class Move {
  private static final int CHUNK = 64 * Stripe.COUNT;

  final @Nullable Object[] from;
  private final int chunks;
  private final AtomicBoolean started = new AtomicBoolean();
  private final AtomicInteger claimed = new AtomicInteger();
  private final AtomicInteger carried = new AtomicInteger();
  private volatile @Nullable Object @Nullable [] to;

  Move(@Nullable Object[] from) {
    this.from = from;
    chunks = Math.max(1, from.length / CHUNK);
  }

  /** Allocates the larger table, unless another thread does or has. */
  void start() {
    if (started.compareAndSet(false, true)) {
      try {
        to = new Object[2 * from.length];
      } finally {
        started.set(isUnderWay()); // After an OutOfMemoryError, a later write tries again.
      }
    }
  }

  boolean isUnderWay() {
    return to != null;
  }

  @Nullable Object[] to() {
    return requireNonNull(to);
  }

  /**
   * Carries a chunk if one is left, and returns whether that completed the move. It takes each
   * stripe's lock in turn, so the caller must hold none.
   */
  boolean carryChunk(Stripe[] stripes) {
    int chunk = claimed.get() < chunks ? claimed.getAndIncrement() : chunks;
    if (chunk >= chunks) {
      return false;
    }
    int end = Math.min(from.length, (chunk + 1) * CHUNK);
    for (int stripe = 0; stripe < Stripe.COUNT; stripe++) {
      Lock lock = stripes[stripe].lock;
      lock.lock();
      try {
        for (int index = chunk * CHUNK + stripe; index < end; index += Stripe.COUNT) {
          carry(index);
        }
      } finally {
        lock.unlock();
      }
    }
    return carried.incrementAndGet() == chunks;
  }

  private void carry(int index) {
    int newBit = from.length;
    if (from[index] instanceof Bin<?, ?> bin) {
      to()[index] = bin.select(newBit, 0);
      to()[index + newBit] = bin.select(newBit, newBit);
    }
    Elements.storeRelease(from, index, this); // Pairs with StripedTable.slot.
  }
}
