package dev.locklab.locks.waiting;

import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * Says which threads wait for a lock that keeps no list of them.
 *
 * <p>Each thread notes in a slot of its own what it waits for, so waiting adds no shared write to
 * the algorithm. A query pays instead: it reads the slot of every thread that has one.
 */
public final class Whereabouts {
  // Only JDK classes hang from a thread, so that it does not keep this class's loader alive.
  private static final Map<AtomicReference<@Nullable Object>, WeakReference<Thread>> SLOTS =
      new WeakHashMap<>();
  private static final ThreadLocal<AtomicReference<@Nullable Object>> OWN =
      ThreadLocal.withInitial(Whereabouts::newSlot);

  private final AtomicReference<@Nullable Object> slot = OWN.get();
  private final @Nullable Object outer = slot.get();

  /** Prepares a wait of the calling thread whose start another thread will note. */
  public Whereabouts() {}

  /** Notes that the thread waits for {@code lock}. */
  public void waitsFor(Object lock) {
    slot.setRelease(lock); // Pairs with the read in threadsAt.
  }

  /** Notes that the wait is over. */
  public void leave() {
    slot.setRelease(outer); // Pairs with the read in threadsAt.
  }

  /** Notes that the calling thread waits for {@code lock}, and returns the note that it had. */
  public static @Nullable Object note(@Nullable Object lock) {
    AtomicReference<@Nullable Object> slot = OWN.get();
    Object before = slot.get();
    slot.setRelease(lock); // Pairs with the read in threadsAt.
    return before;
  }

  /** Returns the threads that wait for {@code lock}, in no particular order. */
  @SuppressWarnings("ReferenceEquality")
  public static List<Thread> threadsAt(Object lock) {
    List<Thread> threads = new ArrayList<>();
    synchronized (SLOTS) {
      SLOTS.forEach(
          (slot, owner) -> {
            Thread thread = slot.get() == lock ? owner.get() : null;
            if (thread != null) {
              threads.add(thread);
            }
          });
    }
    return threads;
  }

  private static AtomicReference<@Nullable Object> newSlot() {
    AtomicReference<@Nullable Object> slot = new AtomicReference<>();
    synchronized (SLOTS) {
      SLOTS.put(slot, new WeakReference<>(Thread.currentThread()));
    }
    return slot;
  }
}
