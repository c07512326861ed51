package dev.locklab.structures.queue;

import static java.util.Objects.requireNonNull;

import dev.locklab.structures.internal.Walk;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.locks.Lock;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The methods that make a {@link BoundedQueue} a collection: a {@link Ring} under one lock. */
abstract class RingQueue<E> extends SnapshotQueue<E> {
  private record Ticketed<E>(long ticket, E element) {}

  abstract Lock lock();

  abstract Ring<E> ring();

  /** Learns, under the lock, that elements have been removed. */
  abstract void roomMade(int removed);

  @Override
  public int size() {
    return locked(() -> ring().size());
  }

  @Override
  public @Nullable E peek() {
    Ticketed<E> first = firstFrom(0);
    return first == null ? null : first.element();
  }

  @Override
  public boolean contains(@Nullable Object target) {
    return target != null && locked(() -> indexOf(target) >= 0);
  }

  @Override
  public boolean remove(@Nullable Object target) {
    return target != null && locked(() -> removeAt(indexOf(target)));
  }

  @Override
  public void clear() {
    locked(() -> removeAmongFirst(ring().size(), index -> true));
  }

  /** Tests a copy of the elements without the lock, and then removes the chosen ones at once. */
  @Override
  public boolean removeIf(Predicate<? super E> filter) {
    requireNonNull(filter, "filter");
    long[] doomed =
        copy(this::at).stream()
            .filter(each -> filter.test(each.element()))
            .mapToLong(Ticketed::ticket)
            .toArray();
    return doomed.length > 0 && removeTickets(doomed);
  }

  @Override
  public boolean removeAll(Collection<?> unwanted) {
    return removeIf(requireNonNull(unwanted, "unwanted")::contains);
  }

  @Override
  public boolean retainAll(Collection<?> wanted) {
    requireNonNull(wanted, "wanted");
    return removeIf(element -> !wanted.contains(element));
  }

  /** Returns an iterator that takes the lock for each step. */
  @Override
  public Iterator<E> iterator() {
    return new Walk<Ticketed<E>, E>(
        firstFrom(0),
        at -> firstFrom(at.ticket() + 1),
        Ticketed::element,
        at -> locked(() -> removeAt(indexOfTicket(at.ticket()))));
  }

  @Override
  final List<E> snapshot() {
    return copy(ring()::get);
  }

  private <T> List<T> copy(IntFunction<T> view) {
    return locked(
        () -> {
          List<T> copy = new ArrayList<>(ring().size());
          for (int index = 0; index < ring().size(); index++) {
            copy.add(view.apply(index));
          }
          return copy;
        });
  }

  private @Nullable Ticketed<E> firstFrom(long ticket) {
    Lock lock = lock();
    lock.lock();
    try {
      int index = ring().indexFrom(ticket);
      return index < ring().size() ? at(index) : null;
    } finally {
      lock.unlock();
    }
  }

  /** Removes those elements that are still here; the tickets rise. */
  private boolean removeTickets(long[] tickets) {
    return locked(
        () ->
            removeAmongFirst(
                ring().indexFrom(tickets[tickets.length - 1] + 1),
                index -> Arrays.binarySearch(tickets, ring().ticketOf(index)) >= 0));
  }

  private <T> T locked(Supplier<T> action) {
    Lock lock = lock();
    lock.lock();
    try {
      return action.get();
    } finally {
      lock.unlock();
    }
  }

  // The rest needs the lock.

  private Ticketed<E> at(int index) {
    return new Ticketed<>(ring().ticketOf(index), ring().get(index));
  }

  private int indexOf(Object target) {
    for (int index = 0; index < ring().size(); index++) {
      if (target.equals(ring().get(index))) {
        return index;
      }
    }
    return -1;
  }

  private int indexOfTicket(long ticket) {
    int index = ring().indexFrom(ticket);
    return index < ring().size() && ring().ticketOf(index) == ticket ? index : -1;
  }

  private boolean removeAt(int doomed) {
    return doomed >= 0 && removeAmongFirst(doomed + 1, index -> index == doomed);
  }

  private boolean removeAmongFirst(int count, IntPredicate doomed) {
    int removed = ring().removeAmongFirst(count, doomed);
    roomMade(removed);
    return removed > 0;
  }
}
