package dev.locklab.structures.internal;

/** Argument checks that name the argument. */
public final class Require {
  private Require() {}

  /** Refuses a value below one. */
  public static void positive(String name, long value) {
    if (value < 1) {
      throw new IllegalArgumentException(name + " must be at least 1, not " + value);
    }
  }
}
