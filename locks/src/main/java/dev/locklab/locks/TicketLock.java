package dev.locklab.locks;

import static java.util.Objects.requireNonNull;

import dev.locklab.locks.waiting.Patience;
import dev.locklab.locks.waiting.ReturnedTickets;
import dev.locklab.locks.waiting.Wait;
import dev.locklab.primitives.IntField;
import dev.locklab.primitives.ReferenceField;
import java.lang.invoke.MethodHandles;
import org.jspecify.annotations.Nullable;

/**
 * {@code ticket}: takes a number with fetch-and-add, and waits until it is served.
 *
 * <p>First in, first out. With more threads than cores the next in line is often not running, and
 * everybody waits for the scheduler. A caller that gives up returns its ticket, and whoever finds
 * that ticket being served skips it.
 */
public final class TicketLock extends AbstractLock {
  private static final IntField<TicketLock> NEXT =
      IntField.of(MethodHandles.lookup(), TicketLock.class, "next");
  private static final IntField<TicketLock> SERVING =
      IntField.of(MethodHandles.lookup(), TicketLock.class, "serving");
  private static final ReferenceField<TicketLock, ReturnedTickets> RETURNED =
      ReferenceField.of(
          MethodHandles.lookup(), TicketLock.class, "returned", ReturnedTickets.class);

  private final Wait wait;

  // Compared only for equality, so both may wrap.
  @SuppressWarnings("unused") // Through NEXT.
  private volatile int next;

  private volatile int serving;
  private volatile @Nullable ReturnedTickets returned;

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
    if (serving != ticket) {
      awaitTurn(ticket, ENDLESS);
    }
  }

  @Override
  protected void release() {
    // Only the thread with the turn writes here. Pairs with the next holder's read of serving.
    SERVING.storeRelease(this, serving + 1);
  }

  @Override
  protected boolean tryAcquire() {
    int turn = turn();
    return NEXT.compareAndSwap(this, turn, turn + 1) == turn;
  }

  @Override
  protected boolean acquireWithin(long nanos) {
    Patience patience = Patience.upTo(nanos);
    // Race window: the turn may have come just now, and this ticket have made a tryLock fail.
    return awaitTurn(NEXT.fetchAndAdd(this, 1), patience) || tryAcquire();
  }

  private boolean awaitTurn(int ticket, Patience patience) {
    boolean myTurn = false;
    try {
      myTurn = watch(ticket, patience);
    } finally {
      if (!myTurn) { // Also after an error: those behind depend on this turn being skipped.
        if (returned == null) {
          RETURNED.compareAndSwap(this, null, new ReturnedTickets());
        }
        requireNonNull(returned).add(ticket);
      }
    }
    return myTurn;
  }

  private boolean watch(int ticket, Patience patience) {
    Object outer = beginWait();
    try {
      for (long round = 0; turn() != ticket; round++) {
        if (patience.isSpent()) {
          return false;
        }
        wait.pause(round, ticket - serving);
      }
      return true;
    } finally {
      endWait(outer);
    }
  }

  /** Returns the ticket that is being served, once those that were returned are skipped. */
  private int turn() {
    ReturnedTickets gone = returned;
    while (true) {
      int turn = serving;
      int standing = gone == null ? turn : gone.skip(turn);
      if (standing == turn) {
        return turn;
      }
      serving = standing;
    }
  }

  @Override
  boolean isFifo() {
    return true;
  }
}
