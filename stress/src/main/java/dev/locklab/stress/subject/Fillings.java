package dev.locklab.stress.subject;

import dev.locklab.structures.hash.StripedHashMap;
import java.util.Collection;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.ReentrantLock;

/** Structures filled to the brink of a change of shape, so that a few operations bring it about. */
public final class Fillings {
  /** The length of a new map's table: keys this far apart share a bin, until growth splits it. */
  public static final int SAME_BIN = 2 * Integer.highestOneBit(findBrink(2));

  /** How many keys fill a page of a B-tree. */
  public static final int FULL_PAGE = 31;

  private static final int ODD_KEYS_AT_BRINK = findBrink(SAME_BIN);

  private Fillings() {}

  /**
   * Maps 0, {@link #SAME_BIN} and some odd keys to 0, so that the next put moves the bins to a
   * larger table.
   */
  public static Map<Integer, Integer> toBrink(Map<Integer, Integer> map) {
    map.put(0, 0);
    map.put(SAME_BIN, 0);
    for (int i = 0; i < ODD_KEYS_AT_BRINK; i++) {
      map.put(2 * i + 1, 0);
    }
    return map;
  }

  /** The brink depends on the number of CPUs. The write that moves bins takes several locks. */
  @SuppressWarnings("ModifiedButNotUsed") // Only the map's locks are watched.
  private static int findBrink(int secondKey) {
    AtomicInteger taken = new AtomicInteger();
    Map<Integer, Integer> map =
        new StripedHashMap<>(
            () ->
                new ReentrantLock() {
                  @Override
                  public void lock() {
                    taken.incrementAndGet();
                    super.lock();
                  }
                });
    map.put(0, 0);
    map.put(secondKey, 0);
    for (int i = 0; ; i++) {
      taken.set(0);
      map.put(2 * i + 1, 0);
      if (taken.get() > 1) {
        return i;
      }
    }
  }

  /** Makes the collection under test with the keys 0, 10, 20 and so on. */
  public static Collection<Integer> tens(int count) {
    Collection<Integer> collection = Subject.structure();
    for (int i = 0; i < count; i++) {
      collection.add(10 * i);
    }
    return collection;
  }
}
