package dev.locklab.locks.providers;

import static java.lang.StackWalker.Option.RETAIN_CLASS_REFERENCE;
import static java.lang.StackWalker.Option.SHOW_HIDDEN_FRAMES;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The class loaders in which to look for settings, providers and lock classes.
 *
 * <p>The thread's context loader is not enough. On a shared thread, such as the common pool's, it
 * is the system loader, which sees nothing of an application in a server or a fat jar.
 */
public final class Loaders {
  // A method reference such as Locks::configured leaves only a hidden frame of its author.
  private static final StackWalker STACK =
      StackWalker.getInstance(Set.of(RETAIN_CLASS_REFERENCE, SHOW_HIDDEN_FRAMES));
  private static final ClassLoader OWN =
      Objects.requireNonNullElseGet(
          Loaders.class.getClassLoader(), ClassLoader::getSystemClassLoader);

  private Loaders() {}

  /**
   * Returns the loaders to search, the most specific first: those of the calling code, LockLab's
   * own, and the system loader.
   *
   * <p>The context loader leads them if it is a descendant of the first. Otherwise it is no more
   * than a last resort, since a pooled thread may have inherited it from another application.
   */
  public static List<ClassLoader> ofCaller() {
    Set<ClassLoader> loaders = new LinkedHashSet<>();
    STACK.forEach(
        frame -> {
          Class<?> caller = frame.getDeclaringClass();
          // Java 17 makes a throwaway loader for each method that is often called by reflection.
          if (isSpecific(caller.getClassLoader())
              && !caller.getName().startsWith("jdk.internal.reflect.")) {
            loaders.add(caller.getClassLoader());
          }
        });
    if (!delegates(ClassLoader.getSystemClassLoader(), OWN)) {
      loaders.add(OWN);
    }
    List<ClassLoader> ordered = new ArrayList<>(loaders);
    ClassLoader context = Thread.currentThread().getContextClassLoader();
    if (isSpecific(context)) {
      boolean leads = ordered.isEmpty() || delegates(context, ordered.get(0));
      ordered.add(leads ? 0 : ordered.size(), context);
    }
    ordered.add(ClassLoader.getSystemClassLoader());
    return List.copyOf(new LinkedHashSet<>(ordered));
  }

  /** Returns the loader that stands for the calling application: the first of {@link #ofCaller}. */
  public static ClassLoader application() {
    return ofCaller().get(0);
  }

  /** LockLab's own loader, the system loader and their ancestors may serve many applications. */
  private static boolean isSpecific(@Nullable ClassLoader loader) {
    return loader != null
        && !delegates(OWN, loader)
        && !delegates(ClassLoader.getSystemClassLoader(), loader);
  }

  private static boolean delegates(@Nullable ClassLoader from, ClassLoader to) {
    return from != null && (from.equals(to) || delegates(from.getParent(), to));
  }
}
