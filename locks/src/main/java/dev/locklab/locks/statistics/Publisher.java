package dev.locklab.locks.statistics;

import java.lang.management.ManagementFactory;
import java.util.HashMap;
import java.util.Map;
import javax.management.JMException;
import javax.management.MBeanServer;
import javax.management.ObjectName;

/** Shows tallies in JMX, one for each name. */
public final class Publisher<T extends Tally> {
  private final Map<String, T> published = new HashMap<>();

  /** Returns the tally that JMX shows as {@code name}: the given one, unless its spec is there. */
  public synchronized T publish(String name, T tally) {
    T existing = published.get(name);
    if (existing != null && existing.getSpec().equals(tally.getSpec())) {
      return existing;
    }
    try {
      String value = name.matches("[^,=:\"*?\n]+") ? name : ObjectName.quote(name);
      ObjectName address = new ObjectName("dev.locklab:type=Lock,name=" + value);
      MBeanServer server = ManagementFactory.getPlatformMBeanServer();
      if (server.isRegistered(address)) {
        server.unregisterMBean(address);
      }
      server.registerMBean(tally, address);
    } catch (JMException e) {
      throw new IllegalStateException("cannot publish the statistics of " + name, e);
    }
    published.put(name, tally);
    return tally;
  }
}
