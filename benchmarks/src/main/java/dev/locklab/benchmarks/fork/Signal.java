package dev.locklab.benchmarks.fork;

import dev.locklab.primitives.Padded;

/** The word by which a {@link Round} steers its threads. They read it after every operation. */
final class Signal extends Padded {
  static final int ASSEMBLE = 0;
  static final int RAMP_UP = 1;
  static final int MEASURE = 2;
  static final int STOP = 3;

  volatile int phase = ASSEMBLE;
}
