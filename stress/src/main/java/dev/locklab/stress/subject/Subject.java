package dev.locklab.stress.subject;

import dev.locklab.locks.Locks;
import dev.locklab.structures.catalog.StructureSpec;
import java.lang.reflect.Constructor;
import java.util.concurrent.locks.Lock;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The lock and the structure under test. jcstress and Lincheck pass no parameters to a test, so
 * both come from system properties, the lock through the ordinary configuration.
 */
public final class Subject {
  /** The property for the lock's spec. */
  public static final String LOCK = "locklab.lock";

  /** The property for the structure's spec. */
  public static final String STRUCTURE = "locklab.stress.structure";

  /** The property for a class to check in the structure's place. */
  public static final String STAND_IN = "locklab.stress.standIn";

  private static final Supplier<Lock> LOCKS = Locks.configured();
  private static final StructureSpec SPEC =
      StructureSpec.parse(System.getProperty(STRUCTURE, "counter"));
  private static final @Nullable Constructor<?> STAND_IN_CONSTRUCTOR = standIn();

  private Subject() {}

  /** Makes the lock. */
  public static Lock lock() {
    return LOCKS.get();
  }

  /** Makes the structure, as the interface of its family. */
  @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"})
  public static <T> T structure() {
    try {
      return STAND_IN_CONSTRUCTOR == null
          ? SPEC.create(LOCKS)
          : (T) STAND_IN_CONSTRUCTOR.newInstance(LOCKS);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Returns the structure's spec. */
  public static StructureSpec spec() {
    return SPEC;
  }

  private static @Nullable Constructor<?> standIn() {
    String name = System.getProperty(STAND_IN);
    try {
      return name == null ? null : Class.forName(name).getConstructor(Supplier.class);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }
}
