package dev.locklab.locks.waiting;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.function.Consumer;

/**
 * Calls a slow path so that the JIT compiler cannot inline it.
 *
 * <p>Under contention a slow path runs often enough to count as hot. Inlined, its loops take the
 * registers from the caller's fast path. The JDK has an annotation against that, but only for its
 * own classes.
 */
public final class OutOfLine {
  // Not final: the compiler sees through a handle only if it is a constant.
  @SuppressWarnings("FieldCanBeFinal")
  private static MethodHandle accept = findAccept();

  private OutOfLine() {}

  public static <T> void call(Consumer<T> slowPath, T lock) {
    try {
      accept.invokeExact(slowPath, lock);
    } catch (RuntimeException | Error e) {
      throw e;
    } catch (Throwable e) {
      throw new AssertionError("a Consumer throws no checked exception", e);
    }
  }

  private static MethodHandle findAccept() {
    try {
      return MethodHandles.publicLookup()
          .findVirtual(Consumer.class, "accept", MethodType.methodType(void.class, Object.class));
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("Consumer.accept is missing", e);
    }
  }
}
