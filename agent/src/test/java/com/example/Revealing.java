package com.example;

import java.util.Collection;
import java.util.concurrent.locks.Condition;

/** What every copy of {@link OpenLock} can tell. */
public interface Revealing {
  /** Returns how often the overriding {@code lock()} ran. */
  int locks();

  Thread owner();

  Collection<Thread> queued();

  Collection<Thread> waiting(Condition condition);
}
