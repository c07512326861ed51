package dev.locklab.primitives;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/**
 * Atomic and ordered access to a reference field.
 *
 * @param <T> the class that declares the field
 * @param <V> the field's type
 * @param handle the field's handle
 */
public record ReferenceField<T, V>(VarHandle handle) {

  /**
   * Finds the field {@code name} of {@code type}, with the caller's {@code MethodHandles.lookup()}.
   * For generic classes, pass the raw class literals.
   *
   * @throws IllegalArgumentException if there is no such accessible field of {@code valueType}
   */
  public static <T, V> ReferenceField<T, V> of(
      MethodHandles.Lookup lookup, Class<? super T> type, String name, Class<? super V> valueType) {
    return new ReferenceField<>(Handles.find(lookup, type, name, valueType));
  }

  /** Atomically writes {@code value}, and returns the reference it replaced. */
  public @Nullable V swap(T object, @Nullable V value) {
    return cast(handle.getAndSet(object, value));
  }

  /**
   * Atomically writes {@code value} if the field holds the very object {@code expected}.
   *
   * @return the reference it saw, which is {@code expected} exactly when it wrote
   */
  public @Nullable V compareAndSwap(T object, @Nullable V expected, @Nullable V value) {
    return cast(handle.compareAndExchange(object, expected, value));
  }

  /** Reads with acquire ordering; pairs with {@link #storeRelease} or any stronger write. */
  public @Nullable V loadAcquire(T object) {
    return cast(handle.getAcquire(object));
  }

  /** Writes with release ordering; pairs with {@link #loadAcquire} or any stronger read. */
  public void storeRelease(T object, @Nullable V value) {
    handle.setRelease(object, value);
  }

  @SuppressWarnings("unchecked") // The handle was looked up for a field of type V.
  private @Nullable V cast(@Nullable Object value) {
    return (V) value;
  }
}
