package dev.locklab.agent.swap;

import dev.locklab.locks.AbstractLock;
import dev.locklab.locks.LockInspector;
import dev.locklab.locks.Locks;
import dev.locklab.locks.settings.Setting;
import dev.locklab.locks.spec.Spec;
import dev.locklab.locks.spec.SpecException;
import java.util.Locale;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The lock that one setting asks for. */
final class Replacement {
  private final String spec;
  private final Supplier<Lock> locks;
  private final boolean fenced;
  private volatile @Nullable Boolean fifo; // Found when first needed, which is slow and rare.

  private Replacement(String spec, Supplier<Lock> locks, @Nullable Boolean fifo) {
    this.spec = spec;
    this.locks = locks;
    this.fenced = !spec.toLowerCase(Locale.ROOT).replace(" ", "").contains(":fence=false");
    this.fifo = fifo;
  }

  /** Returns null for {@code jdk}. */
  static @Nullable Replacement of(Setting setting) {
    try {
      return parse(setting.value());
    } catch (SpecException e) {
      throw new SpecException(setting.origin() + ": " + e.getMessage(), e);
    }
  }

  private static @Nullable Replacement parse(String spec) {
    try {
      String canonical = Locks.canonical(spec);
      // A program may rely on unlock being a full fence, and on thread dumps naming every holder.
      String complete = withDefault(withDefault(canonical, "fence", "true"), "owner", "always");
      return canonical.equals("jdk") ? null : new Replacement(spec, Locks.factory(complete), null);
    } catch (SpecException notOurs) {
      ProvidedLock provided = ProvidedLock.find(spec);
      if (provided == null) {
        throw notOurs;
      }
      return new Replacement(spec, provided.locks(), provided.fifo());
    }
  }

  private static String withDefault(String spec, String key, String value) {
    return spec.contains(":" + key + "=") ? spec : spec + ":" + key + "=" + value;
  }

  AbstractLock create() {
    Lock lock = locks.get();
    return lock instanceof AbstractLock ours ? ours : new ForeignLock(lock, fenced);
  }

  /** Returns whether the spec names {@code className}, or a class in which that is nested. */
  boolean isImplementedBy(String className) {
    return (className + "$").startsWith(Spec.nameOf(spec) + "$");
  }

  boolean isFifo() {
    Boolean known = fifo;
    if (known == null) {
      Lock lock = locks.get();
      boolean inspectable = lock instanceof AbstractLock || lock instanceof ReentrantLock;
      known = inspectable && LockInspector.of(lock).isFair();
      fifo = known;
    }
    return known;
  }

  @Override
  public String toString() {
    return spec;
  }
}
