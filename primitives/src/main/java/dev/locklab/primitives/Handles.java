package dev.locklab.primitives;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;

/** Looks up field handles. */
final class Handles {
  private Handles() {}

  static VarHandle find(MethodHandles.Lookup lookup, Class<?> type, String name, Class<?> value) {
    try {
      return lookup.findVarHandle(type, name, value);
    } catch (ReflectiveOperationException e) {
      throw new IllegalArgumentException(
          type.getName() + " has no accessible " + value.getSimpleName() + " field " + name, e);
    }
  }
}
