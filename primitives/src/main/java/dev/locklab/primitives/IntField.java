package dev.locklab.primitives;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;

/**
 * Atomic and ordered access to an {@code int} field.
 *
 * @param <T> the class that declares the field
 * @param handle the field's handle
 */
public record IntField<T>(VarHandle handle) {

  /**
   * Finds the field {@code name} of {@code type}, with the caller's {@code MethodHandles.lookup()}.
   *
   * @throws IllegalArgumentException if there is no such accessible {@code int} field
   */
  public static <T> IntField<T> of(MethodHandles.Lookup lookup, Class<T> type, String name) {
    return new IntField<>(Handles.find(lookup, type, name, int.class));
  }

  /** Atomically writes 1, and returns whether the field was already set (not 0). */
  public boolean testAndSet(T object) {
    return swap(object, 1) != 0;
  }

  /** Atomically writes {@code value}, and returns the value it replaced. */
  public int swap(T object, int value) {
    return (int) handle.getAndSet(object, value);
  }

  /**
   * Atomically writes {@code value} if the field holds {@code expected}.
   *
   * @return the value it saw, which is {@code expected} exactly when it wrote
   */
  public int compareAndSwap(T object, int expected, int value) {
    return (int) handle.compareAndExchange(object, expected, value);
  }

  /** Atomically adds {@code amount}, wrapping on overflow, and returns the value before. */
  public int fetchAndAdd(T object, int amount) {
    return (int) handle.getAndAdd(object, amount);
  }

  /** Reads with acquire ordering; pairs with {@link #storeRelease} or any stronger write. */
  public int loadAcquire(T object) {
    return (int) handle.getAcquire(object);
  }

  /** Writes with release ordering; pairs with {@link #loadAcquire} or any stronger read. */
  public void storeRelease(T object, int value) {
    handle.setRelease(object, value);
  }
}
