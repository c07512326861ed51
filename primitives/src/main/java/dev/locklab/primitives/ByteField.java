package dev.locklab.primitives;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;

/**
 * Atomic and ordered access to a {@code byte} field, for an object that must stay small.
 *
 * @param <T> the class that declares the field
 * @param handle the field's handle
 */
public record ByteField<T>(VarHandle handle) {

  /** As {@link IntField#of}, for a {@code byte} field. */
  public static <T> ByteField<T> of(MethodHandles.Lookup lookup, Class<T> type, String name) {
    return new ByteField<>(Handles.find(lookup, type, name, byte.class));
  }

  /** Atomically writes 1, and returns whether the field was already set (not 0). */
  public boolean testAndSet(T object) {
    return (byte) handle.getAndSet(object, (byte) 1) != 0;
  }

  /** Atomically writes {@code value} if the field holds {@code expected}; returns what it saw. */
  public byte compareAndSwap(T object, byte expected, byte value) {
    return (byte) handle.compareAndExchange(object, expected, value);
  }

  /** Writes 0 with release ordering; pairs with {@link #testAndSet} or a volatile read. */
  public void clearRelease(T object) {
    handle.setRelease(object, (byte) 0);
  }
}
