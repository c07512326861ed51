package dev.locklab.locks.waiting;

import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The tickets whose owners have left the line. Neighbours merge into one range, so there are never
 * more ranges than threads that hold the lock or wait for it, plus one.
 */
public final class ReturnedTickets {
  // A range includes its start but not its end. Tickets are compared only for equality.
  private final Map<Integer, Integer> endByStart = new ConcurrentHashMap<>();
  private final Map<Integer, Integer> startByEnd = new HashMap<>();

  /** Gives up a ticket, even if its turn has just come. */
  public synchronized void add(int ticket) {
    Integer before = startByEnd.remove(ticket);
    Integer behind = endByStart.remove(ticket + 1);
    int start = before == null ? ticket : before;
    int end = behind == null ? ticket + 1 : behind;
    startByEnd.put(end, start);
    endByStart.put(start, end);
  }

  /**
   * Takes out the returned tickets from {@code turn} on, and returns the first ticket behind them.
   * If there were any, the caller alone now has the turn, and must pass it on.
   */
  public int skip(int turn) {
    if (!endByStart.containsKey(turn)) {
      return turn;
    }
    synchronized (this) {
      Integer end = endByStart.remove(turn);
      if (end == null) {
        return turn;
      }
      startByEnd.remove(end);
      return end;
    }
  }
}
