package dev.locklab.agent;

import dev.locklab.agent.bridge.Backing;
import dev.locklab.agent.bridge.SwappedReentrantLock;
import dev.locklab.agent.profile.ProfileRequest;
import dev.locklab.agent.profile.Profiler;
import dev.locklab.agent.rewrite.SiteTransformer;
import dev.locklab.agent.support.Jdk;
import dev.locklab.agent.support.Warnings;
import dev.locklab.agent.swap.Rules;
import dev.locklab.agent.swap.Swapper;
import java.lang.instrument.Instrumentation;
import java.lang.instrument.UnmodifiableClassException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Decides what happens at each site: its locks are swapped, profiled, both or neither. */
final class Sites implements SiteTransformer.Selection, Backing.Chooser {
  private static @Nullable Sites installed;

  private final Instrumentation instrumentation;
  private final Warnings warnings;
  private final SiteTransformer transformer;
  private volatile @Nullable Swapper swapper;
  private volatile @Nullable Profiler profiler;
  private volatile Rules unprofiled = new Rules(List.of());

  private Sites(Instrumentation instrumentation, Warnings warnings) {
    this.instrumentation = instrumentation;
    this.warnings = warnings;
    transformer = new SiteTransformer(this, warnings);
  }

  /** Returns the JVM's one instance, which the first call installs. */
  static Sites of(Instrumentation instrumentation, Warnings warnings) {
    if (installed == null) {
      installed = new Sites(instrumentation, warnings);
      SwappedReentrantLock.chooseBackingsWith(installed);
      installed.transformer.install(instrumentation);
    }
    return installed;
  }

  void swap(Rules rules) throws UnmodifiableClassException {
    swapper = new Swapper(rules, warnings);
    transformer.revisitQueues(instrumentation);
  }

  void profile(ProfileRequest request)
      throws InterruptedException, ReflectiveOperationException, UnmodifiableClassException {
    unprofiled = Rules.exemptions(Rules.settings(warnings));
    profiler = Profiler.start(request, warnings);
    transformer.revisitQueues(instrumentation);
  }

  @Override
  public boolean covers(String className) {
    return profiles(className) || (swapper != null && swapper.covers(className));
  }

  @Override
  public boolean adopt(String site) {
    return (swapper != null && swapper.adopt(site)) || profiles(site);
  }

  private boolean profiles(String className) {
    return profiler != null && !unprofiled.exempt(className);
  }

  @Override
  public Backing choose(String site, boolean fair, Backing own) {
    String maker = Jdk.QUEUES.contains(site) ? Jdk.programMakingQueue().orElse(null) : site;
    if (maker == null) {
      return own;
    }
    Backing backing = swapper == null ? own : swapper.choose(site, maker, fair, own);
    return profiler == null ? backing : profiler.watch(site, fair, backing);
  }
}
