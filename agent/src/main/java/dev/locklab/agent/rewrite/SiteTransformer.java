package dev.locklab.agent.rewrite;

import dev.locklab.agent.support.Jdk;
import dev.locklab.agent.support.Warnings;
import java.lang.instrument.ClassFileTransformer;
import java.lang.instrument.Instrumentation;
import java.lang.instrument.UnmodifiableClassException;
import java.security.ProtectionDomain;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;

/** Sees every class that loads, and rewrites the sites that are wanted. */
public final class SiteTransformer implements ClassFileTransformer {
  /** Decides which sites are rewritten. */
  public interface Selection {
    /** Returns whether a class is worth reading. */
    boolean covers(String className);

    /** Hears that a covered class is a site, and returns whether it is to be rewritten. */
    boolean adopt(String site);
  }

  private final Selection selection;
  private final Warnings warnings;

  public SiteTransformer(Selection selection, Warnings warnings) {
    this.selection = selection;
    this.warnings = warnings;
  }

  /** Starts to see classes. */
  public void install(Instrumentation instrumentation) {
    // A rehearsal, so that what every call needs has loaded before loading leads here.
    transform(Object.class.getModule(), null, "java/lang/Object", null, null, new byte[0]);
    instrumentation.addTransformer(this, true);
  }

  /** Rewrites the JDK's queues that are covered but have already loaded. */
  public void revisitQueues(Instrumentation instrumentation) throws UnmodifiableClassException {
    for (Class<?> loaded : instrumentation.getInitiatedClasses(null)) {
      if (Jdk.QUEUES.contains(loaded.getName()) && selection.covers(loaded.getName())) {
        instrumentation.retransformClasses(loaded);
      }
    }
  }

  @Override
  public byte @Nullable [] transform(
      Module module,
      @Nullable ClassLoader loader,
      @Nullable String name,
      @Nullable Class<?> loaded,
      @Nullable ProtectionDomain domain,
      byte[] bytes) {
    // The agent's and the JDK's classes leave first, since later lines may need the one that loads.
    if (name != null && name.startsWith(Names.AGENT)) {
      return null;
    }
    if (Jdk.owns(module) && (name == null || !Jdk.QUEUES.contains(name.replace('/', '.')))) {
      return null;
    }
    if (loaded != null && loaded.getSuperclass() == ReentrantLock.class) {
      return null; // Another tool is redefining it, and then its superclass must stay.
    }
    if (!ConstantPool.mayNameLock(bytes)) {
      return null;
    }
    // A loader need not say which class it defines.
    String site = (name != null ? name : new ClassReader(bytes).getClassName()).replace('/', '.');
    return selection.covers(site) ? rewrite(site, bytes) : null;
  }

  private byte @Nullable [] rewrite(String name, byte[] bytes) {
    SiteRewriter.Result result;
    try {
      result = SiteRewriter.rewrite(name, bytes);
    } catch (RuntimeException e) {
      return leaveAlone(name, "it cannot be rewritten (" + e + ")");
    }
    String obstacle = result.obstacle();
    if (result.rewritten() != null) {
      return obstacle != null
          ? leaveAlone(name, obstacle)
          : selection.adopt(name) ? result.rewritten() : null;
    }
    if (obstacle != null) {
      warnings.warn(
          name
              + " can fail on another class's lock: "
              + obstacle
              + "; if so, set locklab.swap.SITE=jdk");
    }
    return null;
  }

  private byte @Nullable [] leaveAlone(String site, String reason) {
    if (selection.adopt(site)) {
      warnings.warn(site + " keeps the JDK's lock: " + reason);
    }
    return null;
  }
}
