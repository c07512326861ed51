package dev.locklab.benchmarks.load;

import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Modifier;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.Lock;
import java.util.function.Supplier;
import org.openjdk.jmh.annotations.CompilerControl;

/**
 * A user's workload: a public {@code Runnable} whose public constructor takes the {@code
 * Supplier<Lock>} under test, or nothing if the agent is to swap its locks. All threads share one
 * instance, and {@code run} is one operation.
 */
final class OwnLoad extends Worker {
  private final Runnable workload;

  private OwnLoad(Context context, int index, Runnable workload) {
    super(context, index);
    this.workload = workload;
  }

  static Load of(Context context) {
    AtomicBoolean asked = new AtomicBoolean();
    Supplier<Lock> locks = context.busyLocks();
    Runnable workload =
        create(
            context,
            () -> {
              asked.setPlain(true); // Read only after the threads have been waited for.
              return locks.get();
            });
    return new Load(
        context.workers(index -> new OwnLoad(context, index, workload)),
        operations -> {
          close(workload);
          if (!asked.get() && !Subject.parse(context.setting().structure()).needsAgent()) {
            Warnings.give(
                context.setting().structure()
                    + " took no lock from its supplier, so all its cells measured the same");
          }
        });
  }

  @Override
  @CompilerControl(CompilerControl.Mode.INLINE)
  public boolean operate() {
    workload.run();
    return true;
  }

  /** Returns whether a name is that of a class, as far as its spelling or the class path tell. */
  static boolean isClassName(String name) {
    return name.matches("[^:]*\\..*") || loader().getResource(name + ".class") != null;
  }

  /**
   * Finds a workload's constructor, and runs none of its code.
   *
   * @throws IllegalArgumentException saying what the class lacks
   */
  static Constructor<? extends Runnable> constructorOf(String name) {
    String workload = "the workload " + name;
    try {
      Class<?> type = load(name);
      if (!Runnable.class.isAssignableFrom(type)) {
        throw new IllegalArgumentException(workload + " does not implement Runnable");
      }
      if (!Modifier.isPublic(type.getModifiers()) || Modifier.isAbstract(type.getModifiers())) {
        throw new IllegalArgumentException(workload + " must be a public class, and not abstract");
      }
      return preferredConstructor(type.asSubclass(Runnable.class));
    } catch (ClassNotFoundException e) {
      throw new IllegalArgumentException(
          workload + " was not found; name its jar or folder with --classpath", e);
    } catch (NoSuchMethodException e) {
      throw new IllegalArgumentException(
          workload + " needs a public constructor that takes a Supplier<Lock>, or nothing", e);
    } catch (LinkageError e) {
      throw new IllegalArgumentException(workload + " cannot be loaded: " + e, e);
    }
  }

  private static <T> Constructor<T> preferredConstructor(Class<T> type)
      throws NoSuchMethodException {
    try {
      return type.getConstructor(Supplier.class);
    } catch (NoSuchMethodException e) {
      return type.getConstructor();
    }
  }

  /** Also finds a nested class by the name that it has in source code. */
  private static Class<?> load(String name) throws ClassNotFoundException {
    try {
      return Class.forName(name, false, loader());
    } catch (ClassNotFoundException e) {
      int dot = name.lastIndexOf('.');
      if (dot < 0) {
        throw e;
      }
      return load(name.substring(0, dot) + '$' + name.substring(dot + 1));
    }
  }

  private static ClassLoader loader() {
    return Thread.currentThread().getContextClassLoader();
  }

  private static Runnable create(Context context, Supplier<Lock> locks) {
    try {
      Constructor<? extends Runnable> constructor = constructorOf(context.setting().structure());
      return constructor.getParameterCount() == 0
          ? constructor.newInstance()
          : constructor.newInstance(locks);
    } catch (InvocationTargetException | ExceptionInInitializerError e) {
      throw new IllegalStateException("making the workload threw " + e.getCause(), e);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("cannot make the workload: " + e, e);
    }
  }

  private static void close(Runnable workload) {
    if (workload instanceof AutoCloseable closeable) {
      try {
        closeable.close();
      } catch (Exception | AssertionError e) {
        throw new IllegalStateException("close() threw " + e, e);
      }
    }
  }
}
