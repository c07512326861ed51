package dev.locklab.locks;

import java.lang.management.ManagementFactory;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.atomic.LongAccumulator;
import java.util.concurrent.atomic.LongAdder;
import javax.management.JMException;
import javax.management.MBeanServer;
import javax.management.ObjectName;

/** Adds up the statistics of any number of locks, and publishes them in JMX. */
final class Tally implements LockStatistics {
  private static final Map<String, Tally> PUBLISHED = new HashMap<>();

  private final String spec;
  private final LongAdder acquisitions = new LongAdder();
  private final LongAdder contended = new LongAdder();
  private final LongAdder totalWait = new LongAdder();
  private final LongAdder totalHold = new LongAdder();
  private final LongAccumulator maxWait = new LongAccumulator(Math::max, 0);
  private final LongAccumulator maxHold = new LongAccumulator(Math::max, 0);

  Tally(String spec) {
    this.spec = spec;
  }

  /** Returns the tally that JMX shows as {@code name}: this one, unless its spec is there. */
  Tally publish(String name) {
    synchronized (PUBLISHED) {
      Tally existing = PUBLISHED.get(name);
      if (existing != null && existing.spec.equals(spec)) {
        return existing;
      }
      try {
        String value = name.matches("[^,=:\"*?\n]+") ? name : ObjectName.quote(name);
        ObjectName address = new ObjectName("dev.locklab:type=Lock,name=" + value);
        MBeanServer server = ManagementFactory.getPlatformMBeanServer();
        if (server.isRegistered(address)) {
          server.unregisterMBean(address);
        }
        server.registerMBean(this, address);
      } catch (JMException e) {
        throw new IllegalStateException("cannot publish the statistics of " + name, e);
      }
      PUBLISHED.put(name, this);
      return this;
    }
  }

  void acquired() {
    acquisitions.increment();
  }

  void waited(long nanos) {
    contended.increment();
    totalWait.add(nanos);
    maxWait.accumulate(nanos);
  }

  void held(long nanos) {
    totalHold.add(nanos);
    maxHold.accumulate(nanos);
  }

  @Override
  public String getSpec() {
    return spec;
  }

  @Override
  public long getAcquisitions() {
    return acquisitions.sum();
  }

  @Override
  public long getContendedAcquisitions() {
    return contended.sum();
  }

  @Override
  public double getContendedShare() {
    // The part is read before the whole, and counted after it, so the share never exceeds 1.
    return (double) getContendedAcquisitions() / Math.max(1, getAcquisitions());
  }

  @Override
  public long getTotalWaitNanos() {
    return totalWait.sum();
  }

  @Override
  public long getMaxWaitNanos() {
    return maxWait.get();
  }

  @Override
  public long getTotalHoldNanos() {
    return totalHold.sum();
  }

  @Override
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
