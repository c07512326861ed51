package dev.locklab.stress.subject;

import java.util.Collection;

/** Structures filled to the brink of a change of shape, so that a few operations bring it about. */
public final class Fillings {
  /** Keys this far apart share a stripe of the map, and a bin while the stripe is small. */
  public static final int SAME_STRIPE = 1 << 10;

  /** How many keys fill a page of a B-tree. */
  public static final int FULL_PAGE = 31;

  private Fillings() {}

  /** Makes the collection under test with the keys 0, 10, 20 and so on. */
  public static Collection<Integer> tens(int count) {
    Collection<Integer> collection = Subject.structure();
    for (int i = 0; i < count; i++) {
      collection.add(10 * i);
    }
    return collection;
  }
}
