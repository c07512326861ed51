package dev.locklab.structures.list;

import static java.util.Objects.requireNonNull;

import dev.locklab.locks.Locks;
import dev.locklab.structures.internal.Contents;
import dev.locklab.structures.internal.LockSource;
import dev.locklab.structures.internal.Require;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.util.Collection;
import java.util.concurrent.locks.Lock;
import java.util.function.Predicate;
import java.util.function.Supplier;

/**
 * {@code hybrid-list}: a linked list with a lock per {@code span} elements, traversed hand over
 * hand.
 *
 * <p>Each run of elements begins with a link that carries its lock. Traversals join neighbouring
 * runs that removals have thinned, so that runs stay half full on average.
 *
 * @param <E> the elements' type
 */
public final class HybridList<E> extends CoupledList<E> implements Serializable {
  private static final long serialVersionUID = 1L;

  private static final class Run<E> extends Link<E> {
    final Lock lock; // Guards length, and every next from here to the next run.
    int length;

    Run(Lock lock) {
      super(null);
      this.lock = lock;
    }
  }

  private final LockSource locks;
  private final int span;
  private transient Run<E> head;

  /** Uses the configured lock. */
  public HybridList(int span) {
    this(Locks.configured(), span);
  }

  /** Uses the configured lock, and starts with {@code elements} in their order. */
  public HybridList(int span, Collection<? extends E> elements) {
    this(Locks.configured(), span, elements);
  }

  /** Takes its locks from {@code locks}, and starts with {@code elements} in their order. */
  public HybridList(Supplier<? extends Lock> locks, int span, Collection<? extends E> elements) {
    this(locks, span);
    addAll(Contents.reversed(elements));
  }

  /**
   * Takes a lock from {@code locks} for each run of up to {@code span} elements.
   *
   * @throws IllegalArgumentException if {@code span} is below one
   */
  public HybridList(Supplier<? extends Lock> locks, int span) {
    this.locks = LockSource.unlimited(locks);
    this.span = span;
    setUp();
  }

  private void setUp() {
    Require.positive("span", span);
    head = new Run<>(locks.get());
  }

  /** Inserts at the head, in constant time. */
  @Override
  public boolean add(E element) {
    Link<E> link = new Link<>(requireNonNull(element, "element"));
    head.lock.lock();
    try {
      if (head.length == span) { // The head's elements become a run of their own.
        Run<E> full = new Run<>(locks.get());
        full.length = span;
        insertFirst(full);
        head.length = 0;
      }
      insertFirst(link);
      head.length++;
      return true;
    } finally {
      head.lock.unlock();
    }
  }

  private void insertFirst(Link<E> link) {
    link.next = head.next;
    head.next = link;
  }

  @Override
  boolean find(Predicate<Link<E>> wanted, Then then) {
    Run<E> held = head;
    held.lock.lock();
    try {
      Link<E> previous = held;
      for (Link<E> link = previous.next; link != null; link = previous.next) {
        if (link instanceof Run<E> run) {
          held = advance(held, previous, run);
          previous = held == run ? run : previous;
        } else if (wanted.test(link)) {
          if (then == Then.UNLINK) {
            previous.next = link.next;
            held.length--;
          }
          return true;
        } else {
          previous = link;
        }
      }
      return false;
    } finally {
      held.lock.unlock();
    }
  }

  /** Steps into the next run, or absorbs it if it fits, and returns the run that stays locked. */
  @SuppressWarnings("LockNotBeforeTry") // Coupled locks do not nest like blocks.
  private Run<E> advance(Run<E> held, Link<E> last, Run<E> next) {
    next.lock.lock();
    if (next.length > span - held.length) {
      held.lock.unlock();
      return next;
    }
    // Nobody waits for the absorbed run's lock: they would have to hold ours.
    held.length += next.length;
    last.next = next.next;
    next.lock.unlock();
    return held;
  }

  @Override
  Link<E> head() {
    return head;
  }

  private void writeObject(ObjectOutputStream out) throws IOException {
    Contents.write(out, this);
  }

  private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
    addAll(Contents.<E>reversed(Contents.read(in, this::setUp)));
  }
}
