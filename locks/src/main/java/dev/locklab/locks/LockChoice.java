package dev.locklab.locks;

/**
 * The lock that {@link Locks#configured(String)} chose for a name, and why.
 *
 * @param name the name, or {@code default} for {@link Locks#configured()}
 * @param spec the lock's canonical spec
 * @param origin the property, the variable or the file and line that set it, or "the default"
 */
public record LockChoice(String name, String spec, String origin) {
  /** Returns a line such as {@code orders: mcs, from system property locklab.lock.orders}. */
  @Override
  public String toString() {
    return name + ": " + spec + ", from " + origin;
  }
}
