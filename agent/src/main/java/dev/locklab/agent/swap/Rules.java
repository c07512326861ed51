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

  /**
   * Checks the settings.
   *
   * @throws dev.locklab.locks.spec.SpecException if one is bad
   */
  public Rules(List<Setting> settings) {
    for (Setting setting : settings) {
      rules.add(new Rule(setting));
    }
  }

  /** Returns this process's settings for the agent. */
  public static List<Setting> settings(Warnings warnings) {
    Configuration configuration =
        Configuration.ofThisProcess(List.of(ClassLoader.getSystemClassLoader()), Rules::namesALock);
    for (String warning : configuration.warnings()) {
      warnings.warn(warning);
    }
    return configuration.family(Keys.SWAP);
  }

  /** Returns only the rules that say {@code jdk}, which also a profile respects. */
  public static Rules exemptions(List<Setting> settings) {
    return new Rules(
        settings.stream().filter(each -> each.value().equalsIgnoreCase("jdk")).toList());
  }

  private static boolean namesALock(String spec) {
    return Locks.catalog().stream().anyMatch(lock -> (spec + ":").startsWith(lock.name() + ":"));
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
  public boolean exempt(String className) {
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
