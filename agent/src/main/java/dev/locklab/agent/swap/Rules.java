package dev.locklab.agent.swap;

import dev.locklab.agent.support.Warnings;
import dev.locklab.locks.Locks;
import dev.locklab.locks.settings.Configuration;
import dev.locklab.locks.settings.Keys;
import dev.locklab.locks.settings.Setting;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The {@code locklab.swap} settings, all checked, and which of them have met a site. */
public final class Rules {
  private static final class Rule {
    final String origin;
    final Prefix prefix;
    final @Nullable Replacement replacement; // Null for jdk.
    volatile boolean matched;

    Rule(Setting setting) {
      origin = setting.origin();
      prefix = Prefix.ofKey(setting.key());
      replacement = Replacement.of(setting);
    }
  }

  private final List<Rule> rules = new ArrayList<>(); // The strongest place's first.

  private Rules() {}

  /**
   * Reads this process's settings.
   *
   * @throws dev.locklab.locks.spec.SpecException if one is bad
   */
  public static Rules fromSettings(Warnings warnings) {
    Configuration configuration =
        Configuration.ofThisProcess(List.of(ClassLoader.getSystemClassLoader()), Rules::namesALock);
    for (String warning : configuration.warnings()) {
      warnings.warn(warning);
    }
    Rules all = new Rules();
    for (Setting setting : configuration.family(Keys.SWAP)) {
      all.rules.add(new Rule(setting));
    }
    return all;
  }

  private static boolean namesALock(String spec) {
    return Locks.catalog().stream().anyMatch(lock -> (spec + ":").startsWith(lock.name() + ":"));
  }

  public boolean isEmpty() {
    return rules.isEmpty();
  }

  boolean cover(String className) {
    return longestFor(className) != null;
  }

  /** Returns what the longest prefix gives {@code site}, or null if it keeps the JDK's lock. */
  @Nullable Replacement match(String site) {
    for (Rule rule : rules) {
      if (rule.prefix.covers(site)) {
        rule.matched = true;
      }
    }
    Rule rule = longestFor(site);
    return rule == null ? null : rule.replacement;
  }

  /** Returns whether a prefix says {@code jdk} for a class, which then keeps its queues too. */
  boolean exempt(String className) {
    Rule rule = longestFor(className);
    if (rule == null || rule.replacement != null || rule.prefix.name().isEmpty()) {
      return false;
    }
    rule.matched = true;
    return true;
  }

  private @Nullable Rule longestFor(String className) {
    Rule longest = null;
    for (Rule rule : rules) {
      if (rule.prefix.covers(className)
          && (longest == null || rule.prefix.name().length() > longest.prefix.name().length())) {
        longest = rule;
      }
    }
    return longest;
  }

  /** A general {@code jdk} is left out, since it asks for nothing. */
  void reportUnmatched(Warnings warnings) {
    for (Rule rule : rules) {
      if (!rule.matched && (rule.replacement != null || !rule.prefix.name().isEmpty())) {
        warnings.warn(
            rule.origin + " matched nothing: no class with a swappable lock was loaded there");
      }
    }
  }
}
