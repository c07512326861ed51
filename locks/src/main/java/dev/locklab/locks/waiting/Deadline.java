package dev.locklab.locks.waiting;

import org.jspecify.annotations.Nullable;

/**
 * The end of the timed or interruptible acquisition that a thread is making.
 *
 * <p>It travels with the thread because a lock's {@code pause(round)} has no parameter for it, and
 * a subclass may call that from a waiting loop of its own.
 */
public final class Deadline {
  private static final ThreadLocal<@Nullable Deadline> CURRENT = new ThreadLocal<>();

  private final long start = System.nanoTime();
  private final long nanos;
  private final @Nullable Deadline outer = CURRENT.get();

  private Deadline(long nanos) {
    this.nanos = nanos;
  }

  /** Limits this thread's pauses to {@code nanos} from now, until {@link #end}. */
  public static Deadline begin(long nanos) {
    Deadline deadline = new Deadline(nanos);
    CURRENT.set(deadline);
    return deadline;
  }

  /** Lifts the limit. */
  public void end() {
    CURRENT.set(outer);
  }

  /** Returns whether an interrupt has ended this thread's acquisition. */
  static boolean isInterrupted() {
    return Thread.currentThread().isInterrupted() && CURRENT.get() != null;
  }

  /** Returns how much of a pause of {@code nanos} this thread can afford, which may be none. */
  static long limit(long nanos, boolean interrupted) {
    Deadline deadline = CURRENT.get();
    if (deadline == null) {
      return nanos;
    }
    return interrupted ? 0 : Math.min(nanos, deadline.nanos - (System.nanoTime() - deadline.start));
  }
}
