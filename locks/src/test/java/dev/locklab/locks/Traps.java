package dev.locklab.locks;

import static net.bytebuddy.matcher.ElementMatchers.named;

import dev.locklab.locks.waiting.Patience;
import dev.locklab.locks.waiting.Wait;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.LockSupport;
import net.bytebuddy.ByteBuddy;
import net.bytebuddy.asm.Advice;

/**
 * Runs a test's code in a waiting thread, at the end of its next pause or sleep.
 *
 * <p>{@code Thread.stop} is no substitute: the JVM may deliver it much later, when the thread
 * already has the lock. So the shipped classes are loaded a second time, with a call added.
 */
public final class Traps {
  private static final Map<Thread, Runnable> TRAPS = new ConcurrentHashMap<>();
  private static final ClassLoader LOADER = new Loader();

  private Traps() {}

  /** Makes a lock whose waiters can be trapped. */
  static Lock create(String spec) throws ReflectiveOperationException {
    return (Lock)
        LOADER
            .loadClass(Locks.class.getName())
            .getMethod("create", String.class)
            .invoke(null, spec);
  }

  /** Sets a trap, and wakes the thread so that it walks into it. */
  static void set(Thread waiter, Runnable trap) {
    TRAPS.put(waiter, trap);
    LockSupport.unpark(waiter);
  }

  /** Runs the calling thread's trap, once. Public for the reloaded classes. */
  public static void spring() {
    Runnable trap = TRAPS.remove(Thread.currentThread());
    if (trap != null) {
      trap.run();
    }
  }

  static final class AddedCall {
    private AddedCall() {}

    @Advice.OnMethodExit
    static void exit() {
      Traps.spring();
    }
  }

  /** Prefers its own copy of every class in the locks module. */
  private static final class Loader extends URLClassLoader {
    Loader() {
      super(
          new URL[] {Locks.class.getProtectionDomain().getCodeSource().getLocation()},
          Traps.class.getClassLoader());
    }

    @Override
    protected synchronized Class<?> loadClass(String name, boolean resolve)
        throws ClassNotFoundException {
      Class<?> loaded = findLoadedClass(name);
      if (loaded != null) {
        return loaded;
      }
      if (name.equals(Wait.class.getName())) {
        return withCallAfter(Wait.class, "pause");
      }
      if (name.equals(Patience.class.getName())) {
        return withCallAfter(Patience.class, "park");
      }
      boolean shipped = findResource(name.replace('.', '/') + ".class") != null;
      return shipped ? findClass(name) : super.loadClass(name, resolve);
    }

    private Class<?> withCallAfter(Class<?> type, String method) {
      byte[] code =
          new ByteBuddy()
              .redefine(type)
              .visit(Advice.to(AddedCall.class).on(named(method)))
              .make()
              .getBytes();
      return defineClass(type.getName(), code, 0, code.length);
    }
  }
}
