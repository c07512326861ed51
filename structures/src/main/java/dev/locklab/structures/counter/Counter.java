package dev.locklab.structures.counter;

/** A {@code long} that many threads add to. It starts at zero and wraps on overflow. */
public interface Counter {
  /** Adds an amount, which may be negative. */
  void add(long amount);

  /** Returns the count cheaply; an implementation says how far that may lag. */
  long get();

  /** Returns the exact count. */
  long sum();

  /** Adds one. */
  default void increment() {
    add(1);
  }

  /** Subtracts one. */
  default void decrement() {
    add(-1);
  }
}
