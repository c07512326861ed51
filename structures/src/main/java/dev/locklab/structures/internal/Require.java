package dev.locklab.structures.internal;

import static java.util.Objects.requireNonNull;

import java.util.concurrent.locks.Lock;
import java.util.function.Supplier;

/** Argument checks that name the argument. */
public final class Require {
  private Require() {}

  /** Refuses a value below one. */
  public static void positive(String name, long value) {
    if (value < 1) {
      throw new IllegalArgumentException(name + " must be at least 1, not " + value);
    }
  }

  /** Returns a new lock from a supplier that the caller passed as {@code locks}. */
  public static Lock newLock(Supplier<? extends Lock> locks) {
    return requireNonNull(requireNonNull(locks, "locks").get(), "locks returned null");
  }
}
