package dev.locklab.benchmarks.results;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Locale;

/** What the threads of a cell do. */
public enum Workload {
  /** The structure's usual mix, at a steady size. */
  MIXED,
  /** On a queue: half of the threads offer, the others poll. */
  PRODUCER_CONSUMER,
  /** On a collection: every thread adds keys of its own to an empty one. */
  INSERT,
  /** On a bare lock: one thread retakes it without a pause, the others call once a millisecond. */
  RETAKE,
  /** On a bare lock: one thread sleeps while it holds it, the others wait. */
  SLEEPING_HOLDER;

  /** Returns how many threads it needs: one for each of its roles. */
  public int leastThreads() {
    return this == MIXED || this == INSERT ? 1 : 2;
  }

  /** Returns whether it asks about speed, and not about waits or CPU time. */
  public boolean isAboutSpeed() {
    return this != RETAKE && this != SLEEPING_HOLDER;
  }

  @JsonValue
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
