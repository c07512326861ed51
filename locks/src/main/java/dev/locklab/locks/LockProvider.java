package dev.locklab.locks;

import dev.locklab.locks.spec.Option;
import dev.locklab.locks.spec.Spec;
import java.util.List;
import java.util.concurrent.locks.Lock;

/**
 * One entry of the lock catalog.
 *
 * <p>To give your own lock a name, implement this interface and register it for {@link
 * java.util.ServiceLoader}. The name then works wherever a spec does.
 */
public interface LockProvider {

  /** The order in which a lock serves its waiters. */
  enum Fairness {
    /** No promise: a waiter can starve. */
    NONE,
    /** Newcomers may overtake a waiter, but only for a limited time. */
    BOUNDED,
    /** Callers of {@code lock()} are served in arrival order. */
    FIFO
  }

  /** Returns the name for specs: lower-case letters, digits and hyphens. */
  String name();

  /**
   * Makes a new, unlocked lock from a spec that has been checked against {@link #options}.
   *
   * @throws dev.locklab.locks.spec.SpecException if the options do not fit together
   */
  Lock create(Spec spec);

  /**
   * Returns the lock's options, apart from the common {@code stats}, {@code fence} and {@code
   * owner}.
   */
  default List<Option> options() {
    return List.of();
  }

  /** Returns what the lock promises about order. */
  default Fairness fairness() {
    return Fairness.NONE;
  }

  /** Returns the algorithm in one line. */
  default String idea() {
    return "";
  }

  /** Returns how waiters wait, in a word or two. */
  default String waiting() {
    return "";
  }

  /** Returns in one line when to choose the lock. */
  default String advice() {
    return "";
  }
}
