package dev.locklab.structures.hash;

import dev.locklab.primitives.IntField;
import dev.locklab.structures.internal.Require;
import java.lang.invoke.MethodHandles;
import java.util.concurrent.locks.Lock;
import java.util.function.Supplier;

/** A lock for the keys whose hashes agree in their low bits, and the number of those keys. */
final class Stripe {
  private static final IntField<Stripe> SIZE =
      IntField.of(MethodHandles.lookup(), Stripe.class, "size");

  final Lock lock;
  volatile int size;

  /** The size up to which this stripe may fill without counting the whole map. Under the lock. */
  int allowance;

  Stripe(Supplier<? extends Lock> locks) {
    lock = Require.newLock(locks);
  }

  /** Changes the size and returns the new one. Needs the lock. */
  int resize(int change) {
    int changed = size + change;
    SIZE.storeRelease(this, changed); // Pairs with the read in StripedTable.count.
    return changed;
  }
}
