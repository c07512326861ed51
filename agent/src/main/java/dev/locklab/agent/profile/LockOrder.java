package dev.locklab.agent.profile;

import dev.locklab.agent.findings.Cycle;
import dev.locklab.agent.findings.Edge;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Notes which sites a thread holds when it is ready to wait, without limit, for another. */
final class LockOrder {
  private static final int DEPTH = 32;

  private final ThreadLocal<Map<String, Integer>> heldLocks = ThreadLocal.withInitial(HashMap::new);
  private final Map<List<String>, Edge> edges = new ConcurrentHashMap<>();

  /** A further lock of a site that the thread holds counts as a re-entry, as in a tree's nodes. */
  void aboutToWait(String site) {
    Set<String> sites = heldLocks.get().keySet();
    if (sites.contains(site)) {
      return;
    }
    for (String held : sites) {
      List<String> pair = List.of(held, site);
      if (!edges.containsKey(pair)) {
        String thread = Thread.currentThread().getName();
        edges.putIfAbsent(pair, new Edge(held, site, thread, Stacks.current(DEPTH)));
      }
    }
  }

  /** An await takes its lock back while the thread holds all its others. */
  void aboutToAwait(String site) {
    released(site);
    aboutToWait(site);
    acquired(site);
  }

  void acquired(String site) {
    heldLocks.get().merge(site, 1, Integer::sum);
  }

  void released(String site) {
    heldLocks.get().computeIfPresent(site, (unused, count) -> count > 1 ? count - 1 : null);
  }

  List<Cycle> cycles() {
    return Cycles.among(List.copyOf(edges.values()));
  }
}
