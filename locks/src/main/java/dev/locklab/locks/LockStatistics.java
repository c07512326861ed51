package dev.locklab.locks;

import javax.management.MXBean;

/**
 * Running totals for locks whose spec has {@code stats=true}. Configured locks publish them in JMX
 * as {@code dev.locklab:type=Lock,name=NAME}, where the general setting's name is {@code default}.
 * If another application in the JVM has that name, {@code instance=2} and so on is added.
 *
 * <p>Re-entries and failed attempts are not counted. A condition wait ends one hold and starts
 * another. The figures are read one by one, so they are not a snapshot.
 */
@MXBean
public interface LockStatistics {
  /** Returns the locks' spec. */
  String getSpec();

  /** Returns how often a lock was taken. */
  long getAcquisitions();

  /** Returns how many of the acquisitions found another thread holding the lock. */
  long getContendedAcquisitions();

  /** Returns the contended share of the acquisitions, from 0 to 1. */
  double getContendedShare();

  /** Returns the time that contended acquisitions waited, in nanoseconds. */
  long getTotalWaitNanos();

  /** Returns the longest wait, in nanoseconds. */
  long getMaxWaitNanos();

  /** Returns the length of all finished holds, in nanoseconds. */
  long getTotalHoldNanos();

  /** Returns the longest finished hold, in nanoseconds. */
  long getMaxHoldNanos();
}
