package dev.locklab.locks.statistics;

import java.util.Locale;
import java.util.concurrent.atomic.LongAccumulator;
import java.util.concurrent.atomic.LongAdder;

/** Adds up the statistics of any number of locks. */
public class Tally {
  private final String spec;
  private final LongAdder acquisitions = new LongAdder();
  private final LongAdder contended = new LongAdder();
  private final LongAdder totalWait = new LongAdder();
  private final LongAdder totalHold = new LongAdder();
  private final LongAccumulator maxWait = new LongAccumulator(Math::max, 0);
  private final LongAccumulator maxHold = new LongAccumulator(Math::max, 0);

  protected Tally(String spec) {
    this.spec = spec;
  }

  public void acquired() {
    acquisitions.increment();
  }

  public void waited(long nanos) {
    contended.increment();
    totalWait.add(nanos);
    maxWait.accumulate(nanos);
  }

  public void held(long nanos) {
    totalHold.add(nanos);
    maxHold.accumulate(nanos);
  }

  public String getSpec() {
    return spec;
  }

  public long getAcquisitions() {
    return acquisitions.sum();
  }

  public long getContendedAcquisitions() {
    return contended.sum();
  }

  public double getContendedShare() {
    // The part is read before the whole, and counted after it, so the share never exceeds 1.
    return (double) getContendedAcquisitions() / Math.max(1, getAcquisitions());
  }

  public long getTotalWaitNanos() {
    return totalWait.sum();
  }

  public long getMaxWaitNanos() {
    return maxWait.get();
  }

  public long getTotalHoldNanos() {
    return totalHold.sum();
  }

  public long getMaxHoldNanos() {
    return maxHold.get();
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT,
        "%s: %d acquisitions, %.1f%% contended, waited %.1f ms (max %.3f), held %.1f ms (max %.3f)",
        spec,
        getAcquisitions(),
        100 * getContendedShare(),
        getTotalWaitNanos() / 1e6,
        getMaxWaitNanos() / 1e6,
        getTotalHoldNanos() / 1e6,
        getMaxHoldNanos() / 1e6);
  }
}
