package dev.locklab.locks;

import dev.locklab.locks.spec.Option;
import dev.locklab.locks.spec.Spec;
import dev.locklab.locks.spec.SpecException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes locks from a spec that has been parsed and checked. */
record LockFactory(
    LockProvider provider, Spec spec, @Nullable LockTally tally, @Nullable String jmxName)
    implements Supplier<Lock>, Serializable {

  private static final Option STATS = Option.choice("stats", "false", "true");
  private static final Option FENCE = Option.choice("fence", "false", "true");
  private static final Option OWNER = Option.choice("owner", "auto", "always");

  private record SerialForm(String spec, @Nullable String jmxName) implements Serializable {
    private Object readResolve() {
      LockFactory factory = parse(spec, " in a serialized object");
      return jmxName == null ? factory : factory.publishedAs(jmxName);
    }
  }

  /** Parses {@code text}; {@code origin} is the part of an error that says where it was set. */
  static LockFactory parse(String text, String origin) {
    try {
      LockProvider provider = Catalog.find(Spec.nameOf(text));
      List<Option> options = new ArrayList<>(provider.options());
      options.add(STATS);
      Stream.of(FENCE, OWNER).filter(option -> !declares(provider, option)).forEach(options::add);
      Spec spec = Spec.parse(text, options);
      provider.create(spec); // A constructor that throws should do so now.
      boolean counted = spec.choice("stats").equals("true");
      return new LockFactory(provider, spec, counted ? new LockTally(spec.toString()) : null, null);
    } catch (SpecException e) {
      throw new SpecException("bad lock spec '" + text + "'" + origin + ": " + e.getMessage(), e);
    }
  }

  /** Returns a factory whose statistics, if it keeps any, are those of {@code name} in JMX. */
  LockFactory publishedAs(String name) {
    return tally == null ? this : new LockFactory(provider, spec, tally.publish(name), name);
  }

  @Override
  public Lock get() {
    Lock lock = configure(provider.create(spec));
    if (tally != null) {
      return configure(new CountingLock(lock, tally));
    }
    // A ReentrantLock always fences.
    boolean unknown = !(lock instanceof AbstractLock || lock instanceof ReentrantLock);
    return unknown && isSet(FENCE, "true") ? configure(new WrappedLock(lock)) : lock;
  }

  private Lock configure(Lock lock) {
    if (lock instanceof AbstractLock ours) {
      ours.setSpec(spec.toString());
      if (isSet(FENCE, "true")) {
        ours.fenceAlways();
      }
      if (isSet(OWNER, "always")) {
        ours.nameAlways();
      }
    }
    return lock;
  }

  private boolean isSet(Option common, String value) {
    return spec.choice(common.key()).equals(value) && !declares(provider, common);
  }

  /** A provider's own option hides the common one of the same key. */
  private static boolean declares(LockProvider provider, Option common) {
    return provider.options().stream().anyMatch(own -> own.key().equals(common.key()));
  }

  private Object writeReplace() {
    return new SerialForm(spec.toString(), jmxName);
  }

  @Override
  public String toString() {
    return spec.toString();
  }
}
