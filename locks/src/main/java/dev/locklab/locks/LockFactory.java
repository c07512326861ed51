package dev.locklab.locks;

import dev.locklab.locks.spec.Option;
import dev.locklab.locks.spec.Spec;
import dev.locklab.locks.spec.SpecException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.Lock;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Makes locks from a spec that has been parsed and checked. */
record LockFactory(LockProvider provider, Spec spec, @Nullable LockTally tally)
    implements Supplier<Lock> {

  private static final Option STATS = Option.choice("stats", "false", "true");

  /** Parses {@code text}; {@code origin} is the part of an error that says where it was set. */
  static LockFactory parse(String text, String origin) {
    try {
      LockProvider provider = Catalog.find(Spec.nameOf(text));
      List<Option> options = new ArrayList<>(provider.options());
      options.add(STATS);
      Spec spec = Spec.parse(text, options);
      provider.create(spec); // A constructor that throws should do so now.
      boolean counted = spec.choice("stats").equals("true");
      return new LockFactory(provider, spec, counted ? new LockTally(spec.toString()) : null);
    } catch (SpecException e) {
      throw new SpecException("bad lock spec '" + text + "'" + origin + ": " + e.getMessage(), e);
    }
  }

  /** Returns a factory whose statistics, if it keeps any, are those of {@code name} in JMX. */
  LockFactory publishedAs(String name) {
    return tally == null ? this : new LockFactory(provider, spec, tally.publish(name));
  }

  @Override
  public Lock get() {
    Lock lock = provider.create(spec);
    if (tally != null) {
      lock = new CountingLock(lock, tally);
    }
    if (lock instanceof AbstractLock ours) {
      ours.setSpec(spec.toString());
    }
    return lock;
  }

  @Override
  public String toString() {
    return spec.toString();
  }
}
