package dev.locklab.benchmarks.fork;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.NANOSECONDS;

import dev.locklab.benchmarks.results.Scenario;
import dev.locklab.benchmarks.results.Setting;

/**
 * How long the parts of a round take. Slow operations stretch them, so that they are measured and
 * not mistaken for a stalled lock.
 *
 * @param paceNanos the time for one operation, and for the work after it, without any waiting
 * @param fullWindowMillis the window before any shortening; an operation may take that long
 */
public record Timing(int windowMillis, long paceNanos, int fullWindowMillis) {
  private static final int OPERATIONS_PER_WINDOW = 8;
  private static final int RAMP_UP_SHARE = 10;
  private static final long GRACE_MILLIS = 3_000;
  private static final long GRACE_MILLIS_PER_THREAD = 20;
  private static final long QUOTA_MILLIS = 20_000;

  /** Returns the timing for a load's known work, with a window of at least {@code millis}. */
  public static Timing of(Scenario scenario, int millis) {
    return new Timing(millis, 0, millis)
        .forOperationsOf((long) scenario.insideNanos() + scenario.outsideNanos());
  }

  Timing forOperationsOf(long nanos) {
    long needed = NANOSECONDS.toMillis(OPERATIONS_PER_WINDOW * nanos);
    int window = (int) Math.max(windowMillis, needed);
    return new Timing(window, Math.max(paceNanos, nanos), window);
  }

  Timing atMost(int millis) {
    return new Timing(Math.min(windowMillis, millis), paceNanos, fullWindowMillis);
  }

  /** Slow operations need none, and are counted exactly if the window opens before the first. */
  int rampUpMillis() {
    return paceNanos > MILLISECONDS.toNanos(1) ? 0 : windowMillis / RAMP_UP_SHARE;
  }

  /** Returns how long the threads may take to stop, or to do a fixed number of operations. */
  long graceMillis(Setting setting) {
    int quota = setting.scenario().operations();
    double known = 2.0 * paceNanos * setting.threads() * Math.max(1, quota) / 1e6;
    return (long) known
        + (quota > 0
            ? QUOTA_MILLIS
            : GRACE_MILLIS + GRACE_MILLIS_PER_THREAD * setting.threads() + fullWindowMillis);
  }
}
