package dev.locklab.cli.tune;

import dev.locklab.agent.findings.SiteProfile;
import dev.locklab.locks.settings.Keys;
import java.util.List;
import java.util.function.ToLongFunction;

/** The sites that are worth trying on other locks, and whether any of them has a fair lock. */
public record HotSites(List<String> names, boolean anyFair) {
  /** The locks to try by default. They all sleep, and so are safe on a busy machine. */
  public static final List<String> CANDIDATES = List.of("adaptive", "two-phase");

  /** The same, with locks that may replace a fair one. */
  public static final List<String> CANDIDATES_IF_FAIR =
      List.of("adaptive", "two-phase", "park-queue", "mcs:wait=park");

  private static final int SHARE = 20; // A site is hot with a twentieth of the hottest's figure.

  /** Picks the swappable sites by their waits or, if nothing waited, by their acquisitions. */
  public static HotSites among(List<SiteProfile> sites) {
    List<SiteProfile> swappable = sites.stream().filter(SiteProfile::swappable).toList();
    ToLongFunction<SiteProfile> heat =
        swappable.stream().anyMatch(site -> site.waitNanos() > 0)
            ? SiteProfile::waitNanos
            : SiteProfile::acquisitionsOrZero;
    long hottest = swappable.stream().mapToLong(heat).max().orElse(0);
    List<SiteProfile> hot =
        swappable.stream().filter(site -> heat.applyAsLong(site) >= hottest / SHARE).toList();
    return new HotSites(
        hot.stream().map(SiteProfile::site).toList(), hot.stream().anyMatch(SiteProfile::fair));
  }

  /** Returns the locks to try by default. */
  public List<String> usualCandidates() {
    return anyFair ? CANDIDATES_IF_FAIR : CANDIDATES;
  }

  /** Returns the {@code key=value} settings that put these sites on {@code spec}. */
  public List<String> settings(String spec) {
    return names.stream().map(site -> Keys.SWAP + "." + site + "=" + spec).toList();
  }
}
