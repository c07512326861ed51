package dev.locklab.locks.providers;

import java.util.Map;
import java.util.WeakHashMap;
import java.util.function.Supplier;

/**
 * A value for each of the applications that share one copy of LockLab. It goes with the
 * application's class loader, so it must not refer to any of the application's classes.
 */
public final class PerApplication<V> {
  private final Map<ClassLoader, V> values = new WeakHashMap<>();
  private final Supplier<V> initial;

  /** Gives each application a value from {@code initial} when it first asks. */
  public PerApplication(Supplier<V> initial) {
    this.initial = initial;
  }

  /** Returns the value for the loader that {@link Loaders#application} returned. */
  public synchronized V of(ClassLoader application) {
    return values.computeIfAbsent(application, unused -> initial.get());
  }
}
