package dev.locklab.agent.swap;

import dev.locklab.agent.bridge.Backing;
import dev.locklab.agent.support.Warnings;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Gives the sites the locks that the rules name. */
public final class Swapper {
  private final Map<String, Replacement> bySite = new ConcurrentHashMap<>();
  // A user's lock may itself be built from locks or queues, which would need one of it in turn.
  private final ThreadLocal<Boolean> creating = new ThreadLocal<>();
  private final Rules rules;
  private final Warnings warnings;

  /** Also sees to it that unused rules are reported at exit. */
  public Swapper(Rules rules, Warnings warnings) {
    this.rules = rules;
    this.warnings = warnings;
    Runtime.getRuntime()
        .addShutdownHook(new Thread(() -> rules.reportUnmatched(warnings), "locklab-swap"));
  }

  public boolean covers(String className) {
    return rules.cover(className);
  }

  /** Hears of a site as it loads, and returns whether it is to be swapped. */
  public boolean adopt(String site) {
    Replacement replacement = rules.match(site);
    if (replacement == null || replacement.isImplementedBy(site)) {
      return false;
    }
    bySite.put(site, replacement);
    return true;
  }

  /**
   * Returns what is to back a new lock of {@code site}, which may be the JDK's {@code own}.
   *
   * @param maker the site itself, or for one of the JDK's queues the class that makes the queue
   */
  public Backing choose(String site, String maker, boolean fair, Backing own) {
    Replacement replacement = bySite.get(site);
    if (replacement == null
        || creating.get() != null
        || (!maker.equals(site) && rules.exempt(maker))) {
      return own;
    }
    creating.set(true);
    try {
      return create(site, replacement, fair, own);
    } finally {
      creating.remove();
    }
  }

  private Backing create(String site, Replacement replacement, boolean fair, Backing own) {
    if (fair && !replacement.isFifo()) {
      warnings.warn(
          site + " keeps the JDK's lock where that is fair: " + replacement + " is not FIFO");
      return own;
    }
    return new SwappedBacking(replacement.create());
  }
}
