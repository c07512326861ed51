package dev.locklab.agent.profile;

import dev.locklab.primitives.Padded;

/** The exact figures of a site, for one thread or summed over many. */
class Counts extends Padded {
  long acquisitions;
  long contended;
  long failed;
  long stillWaiting;
  long waitNanos;

  final void add(Counts other) {
    acquisitions += other.acquisitions;
    contended += other.contended;
    failed += other.failed;
    stillWaiting += other.stillWaiting;
    waitNanos += other.waitNanos;
  }
}
