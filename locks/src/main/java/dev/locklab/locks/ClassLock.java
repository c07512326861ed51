package dev.locklab.locks;

import dev.locklab.locks.spec.Spec;
import dev.locklab.locks.spec.SpecException;
import java.lang.reflect.Constructor;
import java.util.concurrent.locks.Lock;

/** A lock that a spec names by its class. */
record ClassLock(String name, Constructor<? extends Lock> constructor) implements LockProvider {

  static ClassLock load(String name) {
    ClassLoader context = Thread.currentThread().getContextClassLoader();
    try {
      Class<?> type =
          Class.forName(name, false, context != null ? context : ClassLock.class.getClassLoader());
      if (!Lock.class.isAssignableFrom(type)) {
        throw new SpecException("class " + name + " does not implement " + Lock.class.getName());
      }
      return new ClassLock(name, type.asSubclass(Lock.class).getConstructor());
    } catch (ClassNotFoundException e) {
      throw new SpecException("class " + name + " was not found on the class path", e);
    } catch (NoSuchMethodException e) {
      throw new SpecException("class " + name + " has no public no-argument constructor", e);
    } catch (LinkageError e) {
      throw new SpecException("class " + name + " cannot be loaded: " + e, e);
    }
  }

  @Override
  public Lock create(Spec spec) {
    try {
      return constructor.newInstance();
    } catch (ReflectiveOperationException | LinkageError e) {
      Throwable cause = e.getCause() == null ? e : e.getCause();
      throw new SpecException("class " + name + " cannot be constructed: " + cause, cause);
    }
  }
}
