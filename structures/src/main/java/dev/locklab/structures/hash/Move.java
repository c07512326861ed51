package dev.locklab.structures.hash;

import static java.util.Objects.requireNonNull;

import dev.locklab.primitives.Elements;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * The move of one table's bins into a table twice as large. Writers carry them a chunk at a time,
 * so no caller pays for the whole move and several can share it.
 *
 * <p>A bin that has gone is replaced with this object, which sends readers and writers on. Its
 * nodes stay as they were, for a reader that is already among them.
 *
 * <p>Nobody owns a chunk. They are dealt round and round until all have gone, so a writer that
 * stalls or fails in one leaves it to the next.
 */
final class Move {
  private static final int BINS_PER_LOCKING = 64;

  final @Nullable Object[] from;

  /** Whether the table is full enough for the move to begin. */
  volatile boolean due;

  private final Stripe[] stripes;
  private final int chunkLength;
  private final int chunks;
  private final AtomicInteger dealt = new AtomicInteger();
  private volatile int leadingChunksGone; // At least; a late write may lower it.
  private volatile @Nullable Object @Nullable [] to;

  Move(@Nullable Object[] from, Stripe[] stripes) {
    this.from = from;
    this.stripes = stripes;
    chunkLength = Math.min(from.length, BINS_PER_LOCKING * stripes.length);
    chunks = from.length / chunkLength;
  }

  /** Returns the larger table, which exists once a bin has gone. */
  @Nullable Object[] to() {
    return requireNonNull(to);
  }

  /**
   * Carries a chunk, and returns whether the move is complete. It takes each stripe's lock in turn,
   * so the caller must hold none.
   */
  boolean carryChunk() {
    int chunk = Math.floorMod(dealt.getAndIncrement(), chunks);
    for (int stripe = 0; stripe < stripes.length && !hasGone(chunk); stripe++) {
      if (!lockUnlessAwaited(stripes[stripe])) {
        break;
      }
      try {
        if (to == null) { // Everyone begins with stripe 0, so only one thread gets here.
          to = new Object[2 * from.length];
        }
        for (int index = chunk * chunkLength + stripe;
            index < endOf(chunk);
            index += stripes.length) {
          carry(index);
        }
      } finally {
        stripes[stripe].lock.unlock();
      }
    }
    int gone = leadingChunksGone;
    while (gone < chunks && hasGone(gone)) {
      gone++;
    }
    leadingChunksGone = gone;
    return gone == chunks;
  }

  /** A slow function thus holds up one carrier, and the other writers get on with their writes. */
  @SuppressWarnings("LockNotBeforeTry") // The caller unlocks.
  private static boolean lockUnlessAwaited(Stripe stripe) {
    if (stripe.awaited) {
      return false;
    }
    stripe.awaited = true;
    try {
      stripe.lock.lock();
      return true;
    } finally {
      stripe.awaited = false;
    }
  }

  /** Every carrier comes to a chunk's last slot last. */
  private boolean hasGone(int chunk) {
    return Elements.loadAcquire(from, endOf(chunk) - 1) == this; // Pairs with carry.
  }

  private int endOf(int chunk) {
    return (chunk + 1) * chunkLength;
  }

  private void carry(int index) {
    if (from[index] == this) {
      return;
    }
    Bin<?, ?> bin = (Bin<?, ?>) from[index];
    int newBit = from.length;
    @Nullable Object[] larger = to();
    // Even for an empty bin: a carrier that failed here earlier may have left a stale copy.
    larger[index] = bin == null ? null : bin.select(newBit, 0);
    larger[index + newBit] = bin == null ? null : bin.select(newBit, newBit);
    Elements.storeRelease(from, index, this); // Pairs with hasGone and StripedTable.slot.
  }
}
