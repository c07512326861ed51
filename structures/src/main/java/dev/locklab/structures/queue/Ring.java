package dev.locklab.structures.queue;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * A circular array that doubles when it is full, and shrinks when under a quarter of it is in use.
 * Indices count from the first element. The caller locks, and adds no more than the capacity.
 *
 * <p>Elements move when the array is resized or one is removed from the middle, so an iterator
 * remembers an element by its <em>ticket</em>: the number of elements that were added before it.
 */
final class Ring<E> {
  private static final int FIRST_LENGTH = 16;
  private static final int SHORT_ENOUGH = 64;
  private static final int LONGEST = Integer.MAX_VALUE - 8; // What every JVM can allocate.

  private final int capacity;
  private final SpareArrays spares = new SpareArrays();
  private @Nullable Object[] slots;
  private int first;
  private int size;
  private int shrinkBelow;
  private long added;

  // The ticket of each slot's element. Null until a removal from the middle, since until then the
  // tickets have no gaps and follow from the index.
  private long @Nullable [] tickets;

  Ring(int capacity) {
    this.capacity = capacity;
    slots = new Object[Math.min(capacity, FIRST_LENGTH)];
  }

  int size() {
    return size;
  }

  @SuppressWarnings("unchecked") // Only addLast brings elements in.
  E get(int index) {
    return (E) requireNonNull(slots[slotOf(index)]);
  }

  void addLast(E element) {
    if (size == slots.length) {
      grow();
    }
    int slot = slotOf(size);
    slots[slot] = element;
    if (tickets != null) {
      tickets[slot] = added;
    }
    added++;
    size++;
  }

  /** Removes and returns the first element, if any. */
  @SuppressWarnings("unchecked") // As in get.
  @Nullable E removeFirst() {
    if (size == 0) {
      return null;
    }
    E element = (E) slots[first];
    dropFirst();
    if (size < shrinkBelow) {
      shrink();
    }
    return element;
  }

  /**
   * Removes the doomed elements among the first {@code count}, in one pass, and returns their
   * number. The test is asked about each index once, in falling order, before that element moves.
   */
  int removeAmongFirst(int count, IntPredicate doomed) {
    int gap = 0;
    for (int index = count - 1; index >= 0; index--) {
      if (doomed.test(index)) {
        gap++;
      } else if (gap > 0) {
        long[] recorded = recordTickets();
        slots[slotOf(index + gap)] = slots[slotOf(index)];
        recorded[slotOf(index + gap)] = recorded[slotOf(index)];
      }
    }
    for (int i = 0; i < gap; i++) {
      dropFirst();
    }
    if (size < shrinkBelow) {
      shrink();
    }
    return gap;
  }

  long ticketOf(int index) {
    return tickets == null ? added - size + index : tickets[slotOf(index)];
  }

  /** Returns the index of the first element with this ticket or a later one; else the size. */
  int indexFrom(long ticket) {
    if (tickets == null) {
      return (int) Math.max(0, Math.min(size, ticket - ticketOf(0)));
    }
    int low = 0;
    int high = size;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (ticketOf(middle) < ticket) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  private void shrink() {
    try {
      resize(Math.max(SHORT_ENOUGH, 4 * Integer.highestOneBit(size)));
    } catch (OutOfMemoryError e) {
      shrinkBelow = size / 2; // Removals must work on a full heap, since they are what frees it.
    }
  }

  private void grow() {
    if (size == LONGEST) {
      throw new OutOfMemoryError("no array can hold more than " + LONGEST + " elements");
    }
    resize((int) Math.min(2L * size, Math.min(capacity, LONGEST)));
  }

  private void resize(int length) {
    @Nullable Object[] resized = spares.ofLength(length);
    if (tickets != null) {
      tickets = size == 0 || ticketOf(0) == added - size ? null : unwrap(tickets, new long[length]);
    }
    unwrap(slots, resized);
    Arrays.fill(slots, null); // It may be used again.
    slots = resized;
    first = 0;
    shrinkBelow = length > SHORT_ENOUGH ? length / 4 : 0;
  }

  /** Copies the part of an array that is in use to the start of another, and returns that. */
  @SuppressWarnings("SuspiciousSystemArraycopy")
  private <A> A unwrap(A from, A to) {
    int untilEnd = Math.min(size, slots.length - first);
    System.arraycopy(from, first, to, 0, untilEnd);
    System.arraycopy(from, 0, to, untilEnd, size - untilEnd);
    return to;
  }

  private long[] recordTickets() {
    long[] recorded = tickets;
    if (recorded == null) {
      recorded = new long[slots.length];
      for (int index = 0; index < size; index++) {
        recorded[slotOf(index)] = ticketOf(index);
      }
      tickets = recorded;
    }
    return recorded;
  }

  private void dropFirst() {
    slots[first] = null;
    first = slotOf(1);
    size--;
  }

  private int slotOf(int index) {
    int wrapped = first - slots.length + index; // In this order it cannot overflow.
    return wrapped < 0 ? wrapped + slots.length : wrapped;
  }
}
