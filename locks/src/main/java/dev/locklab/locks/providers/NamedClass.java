package dev.locklab.locks.providers;

import dev.locklab.locks.spec.SpecException;
import java.lang.reflect.Constructor;

/** A class that a spec names, with its public no-argument constructor. */
public record NamedClass<T>(String name, Constructor<? extends T> constructor) {

  /** Finds the class {@code name}, which must implement {@code kind}. */
  public static <T> NamedClass<T> load(String name, Class<T> kind) {
    ClassLoader context = Thread.currentThread().getContextClassLoader();
    try {
      Class<?> type =
          Class.forName(name, false, context != null ? context : NamedClass.class.getClassLoader());
      if (!kind.isAssignableFrom(type)) {
        throw new SpecException("class " + name + " does not implement " + kind.getName());
      }
      return new NamedClass<>(name, type.asSubclass(kind).getConstructor());
    } catch (ClassNotFoundException e) {
      throw new SpecException("class " + name + " was not found on the class path", e);
    } catch (NoSuchMethodException e) {
      throw new SpecException("class " + name + " has no public no-argument constructor", e);
    } catch (LinkageError e) {
      throw new SpecException("class " + name + " cannot be loaded: " + e, e);
    }
  }

  /** Makes an instance. */
  public T create() {
    try {
      return constructor.newInstance();
    } catch (ReflectiveOperationException | LinkageError e) {
      Throwable cause = e.getCause() == null ? e : e.getCause();
      throw new SpecException("class " + name + " cannot be constructed: " + cause, cause);
    }
  }
}
