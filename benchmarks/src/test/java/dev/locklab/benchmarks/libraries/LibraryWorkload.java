package dev.locklab.benchmarks.libraries;

import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;

/**
 * A workload that runs a real library on the lock under test. If that is a plain {@code
 * ReentrantLock}, the library runs unchanged.
 */
public abstract class LibraryWorkload implements Runnable, AutoCloseable {
  // One loader for all instances, so that compiled code stays warm.
  private static final ClassLoader SWAPPED = new SwappingLoader();

  /** The code that uses the library. It is also a workload of its own, for the agent to swap. */
  public interface Use extends Runnable, AutoCloseable {
    @Override
    default void close() {
      check();
    }

    /** Throws if the library's state is wrong. Called after all threads have stopped. */
    void check();
  }

  private final Use use;

  LibraryWorkload(Class<? extends Use> program, Supplier<Lock> locks) {
    boolean unchanged = locks.get() instanceof ReentrantLock jdk && isPlain(jdk);
    StandIn.LOCKS.set(locks);
    try {
      Class<?> type = unchanged ? program : SWAPPED.loadClass(program.getName());
      use = (Use) type.getConstructor().newInstance();
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("cannot start " + program.getName(), e);
    } finally {
      StandIn.LOCKS.remove();
    }
  }

  private static boolean isPlain(ReentrantLock lock) {
    return lock.getClass() == ReentrantLock.class && !lock.isFair();
  }

  @Override
  public final void run() {
    use.run();
  }

  @Override
  public final void close() {
    use.check();
  }

  /** Fails the workload unless {@code actual} is as expected. */
  public static void expect(String what, long actual, long expected) {
    if (actual != expected) {
      throw new IllegalStateException(what + " is " + actual + ", not " + expected);
    }
  }
}
