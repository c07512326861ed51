package dev.locklab.stress.subject;

import dev.locklab.structures.hash.StripedHashMap;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.Lock;
import java.util.function.Supplier;

/** Structures filled to the brink of a change of shape, so that a few operations bring it about. */
public final class Fillings {
  /** Keys this far apart share a bin of the {@link #crowdedMap}, until growth splits it. */
  public static final int SAME_BIN = 4;

  /** How many keys fill a page of a B-tree. */
  public static final int FULL_PAGE = 31;

  /** The keys that the {@link #crowdedMap} maps to 0. */
  public static final List<Integer> CROWD = List.of(0, SAME_BIN, 1, 3);

  private Fillings() {}

  /**
   * Makes a map whose next put moves the bins to a larger table. It has only two stripes, so that
   * the move is short enough for a model checker to explore.
   */
  public static Map<Integer, Integer> crowdedMap(Supplier<Lock> locks) {
    Map<Integer, Integer> map = new StripedHashMap<>(locks, 2);
    CROWD.forEach(key -> map.put(key, 0));
    return map;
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
