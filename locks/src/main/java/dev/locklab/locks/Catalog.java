package dev.locklab.locks;

import dev.locklab.locks.internal.Spelling;
import dev.locklab.locks.spec.Spec;
import dev.locklab.locks.spec.SpecException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;

/** The built-in locks and those that other jars provide. */
final class Catalog {
  private Catalog() {}

  static List<LockProvider> all() {
    Map<String, LockProvider> byName = new LinkedHashMap<>();
    BuiltInLock.ALL.forEach(lock -> byName.put(lock.name(), lock));
    try {
      for (LockProvider provider : ServiceLoader.load(LockProvider.class)) {
        String name = provider.name();
        String claim = provider.getClass().getName() + " provides the lock name '" + name + "'";
        if (!name.matches("[a-z0-9-]+")) {
          throw new SpecException(claim + "; use lower-case letters, digits and hyphens");
        }
        if (byName.putIfAbsent(name, provider) != null) {
          throw new SpecException(claim + ", which is taken");
        }
      }
    } catch (ServiceConfigurationError | LinkageError e) {
      throw new SpecException("a lock provider cannot be loaded: " + e.getMessage(), e);
    }
    return List.copyOf(byName.values());
  }

  /** Finds a lock by the name that {@link Spec#nameOf} returns. */
  static LockProvider find(String name) {
    if (name.contains(".")) {
      return ClassLock.load(name);
    }
    // Searching the class path for providers is slow, so the built-in names come first.
    return named(name, BuiltInLock.ALL)
        .or(() -> named(name, all()))
        .orElseThrow(() -> new SpecException(Spelling.unknown("lock", name, names())));
  }

  private static Optional<LockProvider> named(String name, List<LockProvider> providers) {
    return providers.stream().filter(provider -> provider.name().equals(name)).findFirst();
  }

  private static List<String> names() {
    return all().stream().map(LockProvider::name).toList();
  }
}
