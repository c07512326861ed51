package dev.locklab.structures.counter;

import dev.locklab.locks.Locks;
import dev.locklab.primitives.Isolated;
import dev.locklab.structures.internal.LockSource;
import dev.locklab.structures.internal.Require;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.Lock;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * {@code sloppy-counter}: a locked local count per slot, which moves to a locked global count when
 * its size reaches a threshold.
 *
 * <p>Threads on different slots share no cache line until a transfer. Locks are always taken in the
 * same order: slots by rising index, then the global one.
 */
public final class SloppyCounter implements Counter, Serializable {
  private static final long serialVersionUID = 1L;
  private static final int THREAD_TABLE_SIZE = 256;

  /** A count and its lock. */
  private static final class Cell extends Isolated<Lock> {
    long count;

    Cell(Supplier<? extends Lock> locks) {
      super(locks);
    }
  }

  private final LockSource locks;
  private final long threshold;
  private final int slotCount;
  private transient Cell[] slots;
  private transient Cell global;

  // Threads are dealt slots in turn at their first add, because a hash of their ids would often put
  // two busy threads on one slot. The table is read racily: any slot is correct, and every cell
  // was complete before the counter was shared.
  private transient @Nullable Cell[] slotByThread;
  private transient AtomicInteger threadsSeen;

  /** Uses the configured lock, and a slot per CPU. */
  public SloppyCounter(long threshold) {
    this(Locks.configured(), threshold);
  }

  /** Uses the configured lock. */
  public SloppyCounter(long threshold, int slots) {
    this(Locks.configured(), threshold, slots);
  }

  /** Uses a slot per CPU. */
  public SloppyCounter(Supplier<? extends Lock> locks, long threshold) {
    this(locks, threshold, Runtime.getRuntime().availableProcessors());
  }

  /**
   * Takes a lock from {@code locks} for each slot, and one for the global count.
   *
   * @throws IllegalArgumentException if {@code threshold} or {@code slots} is below one
   */
  public SloppyCounter(Supplier<? extends Lock> locks, long threshold, int slots) {
    this.locks = LockSource.of(locks, slots + 1);
    this.threshold = threshold;
    this.slotCount = slots;
    setUp();
  }

  private void setUp() {
    Require.positive("threshold", threshold);
    Require.positive("slots", slotCount);
    slotByThread = new Cell[THREAD_TABLE_SIZE];
    threadsSeen = new AtomicInteger();
    slots = new Cell[slotCount];
    Arrays.setAll(slots, i -> new Cell(locks));
    global = new Cell(locks);
  }

  /** Adds to the calling thread's slot. */
  @Override
  public void add(long amount) {
    int entry = (int) Thread.currentThread().getId() & (THREAD_TABLE_SIZE - 1);
    Cell slot = slotByThread[entry];
    if (slot == null) {
      slot = slots[Math.floorMod(threadsSeen.getAndIncrement(), slots.length)];
      slotByThread[entry] = slot;
    }
    addTo(slot, amount);
  }

  /**
   * Adds to a chosen slot. Numbers wrap around the slot count, so a worker can pass its own.
   *
   * @throws IllegalArgumentException if {@code slot} is negative
   */
  public void add(int slot, long amount) {
    if (slot < 0) {
      throw new IllegalArgumentException("slot must not be negative: " + slot);
    }
    addTo(slots[slot % slots.length], amount);
  }

  /** Returns the global count, which is off by at most slots × (threshold − 1). */
  @Override
  public long get() {
    Lock lock = global.get();
    lock.lock();
    try {
      return global.count;
    } finally {
      lock.unlock();
    }
  }

  /** Returns the exact count, holding every lock for a moment. It moves nothing. */
  @Override
  @SuppressWarnings("LockNotBeforeTry") // The finally block releases as many as were taken.
  public long sum() {
    int held = 0;
    try {
      long sum = 0;
      for (Cell slot : slots) {
        slot.get().lock();
        held++;
        sum += slot.count;
      }
      return sum + get();
    } finally {
      while (held > 0) {
        slots[--held].get().unlock();
      }
    }
  }

  private void addTo(Cell slot, long amount) {
    Lock lock = slot.get();
    lock.lock();
    try {
      slot.count += amount;
      if (slot.count >= threshold || slot.count <= -threshold) {
        transfer(slot);
      }
    } finally {
      lock.unlock();
    }
  }

  /** The slot stays locked throughout, so that sum sees the amount in exactly one place. */
  private void transfer(Cell slot) {
    Lock lock = global.get();
    lock.lock();
    try {
      global.count += slot.count;
      slot.count = 0;
    } finally {
      lock.unlock();
    }
  }

  private void writeObject(ObjectOutputStream out) throws IOException {
    out.defaultWriteObject();
    out.writeLong(sum());
  }

  private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
    in.defaultReadObject();
    setUp();
    global.count = in.readLong();
  }
}
