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
      // A program may rely on ReentrantLock's unlock being a full fence.
      String complete = canonical.contains(":fence=") ? canonical : canonical + ":fence=true";
      return canonical.equals("jdk") ? null : new Replacement(spec, Locks.factory(complete), null);
    } catch (SpecException notOurs) {
      ProvidedLock provided = ProvidedLock.find(spec);
      if (provided == null) {
        throw notOurs;
      }
      return new Replacement(spec, provided.locks(), provided.fifo());
    }
  }

  AbstractLock create() {
    Lock lock = locks.get();
    return lock instanceof AbstractLock ours ? ours : new ForeignLock(lock, fenced);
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

  /** Returns whether only {@code lock()} is served in order, and timed callers poll. */
  boolean queuesOnlyPlainCallers() {
    return Spec.nameOf(spec).equals("ticket");
  }

  @Override
  public String toString() {
    return spec;
  }
}
