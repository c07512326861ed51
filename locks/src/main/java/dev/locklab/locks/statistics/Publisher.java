package dev.locklab.locks.statistics;

import dev.locklab.locks.providers.Loaders;
import dev.locklab.locks.providers.PerApplication;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import javax.management.DynamicMBean;
import javax.management.JMException;

/** Shows tallies in JMX, one for each name in each application. */
public final class Publisher<T extends Tally> {
  private record Published<T>(T tally, Registration registration) {}

  private final PerApplication<Map<String, Published<T>>> byName =
      new PerApplication<>(HashMap::new);
  private final Function<T, DynamicMBean> asMBean;

  /** Makes a publisher that shows each tally through {@code asMBean}. */
  public Publisher(Function<T, DynamicMBean> asMBean) {
    this.asMBean = asMBean;
  }

  /** Returns the tally that JMX shows as {@code name}: the given one, unless its spec is there. */
  public synchronized T publish(String name, T tally) {
    ClassLoader application = Loaders.application();
    Map<String, Published<T>> published = byName.of(application);
    Published<T> existing = published.get(name);
    if (existing != null) {
      if (existing.tally().getSpec().equals(tally.getSpec())) {
        return existing.tally();
      }
      published.remove(name);
      existing.registration().cancel();
    }
    try {
      Registration registration = new Registration(name, asMBean.apply(tally), application);
      published.put(name, new Published<>(tally, registration));
      return tally;
    } catch (JMException e) {
      throw new IllegalStateException("cannot publish the statistics of " + name, e);
    }
  }
}
