package dev.locklab.cli.profile;

import dev.locklab.agent.findings.Cycle;
import dev.locklab.agent.findings.SiteProfile;
import java.util.List;

/**
 * The content of {@code profile.json}.
 *
 * @param order whether the lock order was watched; if not, there are no cycles
 * @param sites sorted by their total wait, the longest first
 */
public record Profile(
    int format,
    List<String> command,
    int exitCode,
    long wallNanos,
    boolean order,
    List<SiteProfile> sites,
    List<Cycle> cycles) {
  static final int FORMAT = 1;
}
