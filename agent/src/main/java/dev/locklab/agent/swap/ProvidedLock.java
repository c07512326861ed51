package dev.locklab.agent.swap;

import dev.locklab.locks.spec.SpecException;
import java.lang.reflect.InvocationTargetException;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.locks.Lock;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A lock that a {@code LockProvider} on the class path has added to the catalog. Such a provider is
 * known only to the program's own copy of LockLab, which the agent must ask by reflection.
 */
record ProvidedLock(Supplier<Lock> locks, boolean fifo) {
  // In pieces, or the build would turn it into the name of the agent's copy.
  private static final String PACKAGE = String.join(".", "dev", "locklab", "locks");

  /** Returns null if the program has no LockLab, or that has no lock of the name either. */
  @SuppressWarnings("unchecked") // Locks.factory says so.
  static @Nullable ProvidedLock find(String spec) {
    String name = spec.split(":", -1)[0].strip().toLowerCase(Locale.ROOT);
    try {
      Class<?> locks = Class.forName(PACKAGE + ".Locks");
      Class<?> provider = Class.forName(PACKAGE + ".LockProvider");
      for (Object entry : (List<?>) locks.getMethod("catalog").invoke(null)) {
        if (provider.getMethod("name").invoke(entry).equals(name)) {
          return new ProvidedLock(
              (Supplier<Lock>) locks.getMethod("factory", String.class).invoke(null, spec),
              provider.getMethod("fairness").invoke(entry).toString().equals("FIFO"));
        }
      }
      return null;
    } catch (InvocationTargetException e) {
      throw new SpecException(String.valueOf(e.getTargetException().getMessage()), e);
    } catch (ReflectiveOperationException noLockLab) {
      return null;
    }
  }
}
