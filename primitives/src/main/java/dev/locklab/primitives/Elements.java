package dev.locklab.primitives;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/** Ordered access to the elements of an array of references. */
public final class Elements {
  private static final VarHandle ELEMENT = MethodHandles.arrayElementVarHandle(Object[].class);

  private Elements() {}

  /** Reads with acquire ordering; pairs with {@link #storeRelease}. */
  @SuppressWarnings("unchecked") // The element comes from a V[].
  public static <V> @Nullable V loadAcquire(@Nullable V[] array, int index) {
    return (V) ELEMENT.getAcquire(array, index);
  }

  /** Writes with release ordering; pairs with {@link #loadAcquire}. */
  public static <V> void storeRelease(@Nullable V[] array, int index, @Nullable V value) {
    ELEMENT.setRelease(array, index, value);
  }
}
