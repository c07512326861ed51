package dev.locklab.locks;

import dev.locklab.locks.providers.NamedClass;
import dev.locklab.locks.providers.Providers;
import dev.locklab.locks.spec.Spec;
import java.util.List;
import java.util.concurrent.locks.Lock;

/** What a spec can name: a built-in lock, one that another jar provides, or a class. */
final class Catalog {
  private static final Providers<LockProvider> PROVIDERS =
      new Providers<>(LockProvider.class, BuiltInLock.ALL, LockProvider::name);

  private record ClassLock(String name, NamedClass<Lock> type) implements LockProvider {
    @Override
    public Lock create(Spec spec) {
      return type.create();
    }
  }

  private Catalog() {}

  static List<LockProvider> all() {
    return PROVIDERS.all();
  }

  /** Returns whether {@code text} starts with the name of a built-in lock. */
  static boolean namesBuiltIn(String text) {
    return PROVIDERS.isBuiltIn(text.split(":", 2)[0].strip());
  }

  /** Finds a lock by the name that {@link Spec#nameOf} returns. */
  static LockProvider find(String name) {
    return name.contains(".")
        ? new ClassLock(name, NamedClass.load(name, Lock.class))
        : PROVIDERS.find(name);
  }
}
