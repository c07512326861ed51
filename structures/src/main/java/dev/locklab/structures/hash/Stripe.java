package dev.locklab.structures.hash;

import dev.locklab.primitives.IntField;
import java.lang.invoke.MethodHandles;
import java.util.concurrent.locks.Lock;

/** A lock for the keys whose hashes agree in their low bits, and the number of those keys. */
final class Stripe {
  private static final IntField<Stripe> SIZE =
      IntField.of(MethodHandles.lookup(), Stripe.class, "size");
  private static final IntField<Stripe> STAMP =
      IntField.of(MethodHandles.lookup(), Stripe.class, "stamp");

  final Lock lock;

  /**
   * Positive only while readers can find a key: it falls before a bin empties, and rises after one
   * fills.
   */
  volatile int size;

  /**
   * Rises before and after keys come or go, so it is odd in between. No caller's code runs then.
   */
  volatile int stamp;

  /** The size up to which this stripe may fill without counting the whole map. Under the lock. */
  int allowance;

  /** Whether a writer that helps the table to grow is waiting for the lock. Only a hint. */
  volatile boolean awaited;

  Stripe(Lock lock) {
    this.lock = lock;
  }

  /** Announces a change that will remove so many keys. Needs the lock. */
  void beginChange(int removed) {
    // Each store here and below pairs with the reads in StripedTable.count and isEmpty.
    STAMP.storeRelease(this, stamp | 1);
    SIZE.storeRelease(this, size - removed);
  }

  /**
   * Ends a change that has added so many keys. Call it in a finally block: isEmpty waits for it.
   */
  void endChange(int added) {
    SIZE.storeRelease(this, size + added);
    STAMP.storeRelease(this, stamp + 1);
  }
}
