package dev.locklab.locks;

import dev.locklab.locks.waiting.Wait;
import dev.locklab.primitives.IntField;
import java.lang.invoke.MethodHandles;

/**
 * {@code ticket}: takes a number with fetch-and-add, and waits until it is served.
 *
 * <p>{@code lock()} is first in, first out. With more threads than cores the next in line is often
 * not running, and everybody waits for the scheduler. A ticket cannot be given back, so timed and
 * interruptible callers take none: they poll for a moment when nobody is in line, and can starve
 * while the line never empties.
 */
public final class TicketLock extends AbstractLock {
  private static final IntField<TicketLock> NEXT =
      IntField.of(MethodHandles.lookup(), TicketLock.class, "next");
  private static final IntField<TicketLock> SERVING =
      IntField.of(MethodHandles.lookup(), TicketLock.class, "serving");

  private final Wait wait;

  // Compared only for equality, so both may wrap.
  @SuppressWarnings("unused") // Through NEXT.
  private volatile int next;

  private volatile int serving;

  /** Makes an unlocked lock whose waiters spin. */
  public TicketLock() {
    this(Wait.SPIN, 0);
  }

  TicketLock(Wait wait, int firstTicket) {
    super("ticket");
    this.wait = wait;
    this.next = firstTicket;
    this.serving = firstTicket;
  }

  @Override
  protected void acquire() {
    int ticket = NEXT.fetchAndAdd(this, 1);
    try {
      if (serving != ticket) {
        asWaiter(() -> awaitTurn(ticket));
      }
    } catch (Error e) { // Those behind depend on this turn being taken.
      awaitTurn(ticket);
      release();
      throw e;
    }
  }

  private boolean awaitTurn(int ticket) {
    for (long round = 0; serving != ticket; round++) {
      wait.pause(round, ticket - serving);
    }
    return true;
  }

  @Override
  protected boolean tryAcquire() {
    int turn = serving;
    return NEXT.compareAndSwap(this, turn, turn + 1) == turn;
  }

  @Override
  protected void pause(long round) {
    wait.pause(round);
  }

  @Override
  protected void release() {
    // Only the holder writes here. Pairs with the next holder's read of serving.
    SERVING.storeRelease(this, serving + 1);
  }

  @Override
  boolean isFifo() {
    return true;
  }
}
