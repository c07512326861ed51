package dev.locklab.stress.broken;

import dev.locklab.locks.AbstractLock;
import dev.locklab.locks.TicketLock;
import dev.locklab.primitives.IntField;
import java.lang.invoke.MethodHandles;

/**
 * Broken: a ticket lock whose increment is a read followed by a write.
 *
 * <p>Two threads can draw the same ticket, and are then both served. {@link TicketLock} draws with
 * fetch-and-add.
 */
@SuppressWarnings("NonAtomicVolatileUpdate")
public final class RacyTicketLock extends AbstractLock {
  private static final IntField<RacyTicketLock> NEXT =
      IntField.of(MethodHandles.lookup(), RacyTicketLock.class, "next");

  private volatile int next;
  private volatile int serving;

  @Override
  protected void acquire() {
    int ticket = next++; // The bug.
    for (long round = 0; serving < ticket; round++) {
      pause(round);
    }
  }

  @Override
  protected boolean tryAcquire() {
    int turn = serving;
    return NEXT.compareAndSwap(this, turn, turn + 1) == turn;
  }

  @Override
  protected void release() {
    serving++;
  }
}
