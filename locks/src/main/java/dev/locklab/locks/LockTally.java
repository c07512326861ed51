package dev.locklab.locks;

import dev.locklab.locks.statistics.Publisher;
import dev.locklab.locks.statistics.Tally;
import javax.management.StandardMBean;

/** A tally as users and JMX see it. */
final class LockTally extends Tally implements LockStatistics {
  private static final Publisher<LockTally> JMX =
      new Publisher<>(tally -> new StandardMBean(tally, LockStatistics.class, true));

  LockTally(String spec) {
    super(spec);
  }

  /** Returns the tally that JMX shows as {@code name}: this one, unless its spec is there. */
  LockTally publish(String name) {
    return JMX.publish(name, this);
  }
}
