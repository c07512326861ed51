package dev.locklab.locks;

import dev.locklab.locks.spec.SpecException;
import dev.locklab.locks.waiting.Spin;
import dev.locklab.locks.waiting.Wait;
import dev.locklab.primitives.IntField;
import java.lang.invoke.MethodHandles;
import java.util.concurrent.ThreadLocalRandom;

/**
 * {@code backoff}: {@link TestAndTestAndSetLock} that stays away for a random time after each
 * failure, up to a limit that doubles from {@code min} to {@code max} spins of 25 ns each.
 *
 * <p>The holder keeps the cache line and runs fast. The price is fairness: the longer a thread has
 * waited, the less often it looks.
 */
public final class BackoffLock extends AbstractLock {
  static final int DEFAULT_MIN = 16;
  static final int DEFAULT_MAX = 1024;
  private static final IntField<BackoffLock> FLAG =
      IntField.of(MethodHandles.lookup(), BackoffLock.class, "flag");

  private final int min;
  private final int max;
  private volatile int flag;

  /** Makes an unlocked lock with the default limits. */
  public BackoffLock() {
    this(DEFAULT_MIN, DEFAULT_MAX);
  }

  BackoffLock(int min, int max) {
    super("backoff");
    if (min > max) {
      throw new SpecException("min (" + min + ") must not exceed max (" + max + ")");
    }
    this.min = min;
    this.max = max;
  }

  @Override
  protected boolean tryAcquire() {
    return flag == 0 && !FLAG.testAndSet(this);
  }

  @Override
  protected void pause(long round) {
    int limit = (int) Math.min(max, (long) min << Math.min(round, Integer.SIZE));
    Wait.stayAway(Spin.NANOS * ThreadLocalRandom.current().nextInt(limit));
    super.pause(round);
  }

  @Override
  protected void release() {
    FLAG.storeRelease(this, 0); // Pairs with the next holder's test-and-set.
  }
}
