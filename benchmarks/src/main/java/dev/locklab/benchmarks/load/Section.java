package dev.locklab.benchmarks.load;

import java.util.Locale;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Stream;

/**
 * Critical sections that write shared memory as programs do. Arithmetic hides their main cost: the
 * data has to move to whichever core holds the lock.
 */
public enum Section {
  LRU_CACHE("A look-up in a LinkedHashMap; half miss, and evict the eldest.", LruCache::new),
  LOG_BUFFER("Appends a numbered line to a ring buffer.", size -> new LogBuffer()),
  PRIORITY_QUEUE("Takes the earliest timer from a heap, and sets it again.", TimerQueue::new);

  /** Data that is not thread-safe. */
  interface Data {
    /** Does one operation, steered by a random number that is not negative. */
    void operate(int random);

    /** Throws if the data is damaged, or has not seen that many operations. */
    void check(long operations);
  }

  private final String idea;

  @SuppressWarnings("ImmutableEnumChecker") // Has no state.
  private final IntFunction<Data> factory;

  Section(String idea, IntFunction<Data> factory) {
    this.idea = idea;
    this.factory = factory;
  }

  /** Finds a section by its name. */
  public static Optional<Section> named(String name) {
    return Stream.of(values()).filter(each -> each.toString().equals(name)).findFirst();
  }

  /** Returns what one operation does. */
  public String idea() {
    return idea;
  }

  Data create(int size) {
    return factory.apply(Math.max(1, size));
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
