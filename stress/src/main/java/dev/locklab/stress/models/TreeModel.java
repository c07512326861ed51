package dev.locklab.stress.models;

import dev.locklab.stress.subject.Fillings;
import dev.locklab.stress.subject.Subject;
import java.util.Set;
import java.util.TreeSet;
import org.jetbrains.lincheck.datastructures.IntGen;
import org.jetbrains.lincheck.datastructures.Operation;
import org.jetbrains.lincheck.datastructures.Param;

/**
 * A B-tree whose root has a minimal leaf and a full one. An addition on the right splits, a removal
 * on the left rotates, and the keys are those that such changes move.
 */
@Param(name = "key", gen = IntGen.class, conf = "0:5")
public class TreeModel {
  private static final int[] KEYS = {140, 150, 160, 310, 455, 460};

  private final Set<Integer> tree;

  /** The sequential model. */
  public static class Sequential extends TreeModel {
    public Sequential() {
      super(new TreeSet<>());
    }
  }

  public TreeModel() {
    this(Subject.structure());
  }

  private TreeModel(Set<Integer> tree) {
    this.tree = tree;
    for (int i = 0; i < Fillings.FULL_PAGE + 16; i++) {
      tree.add(10 * i);
    }
  }

  @Operation
  public boolean add(@Param(name = "key") int key) {
    return tree.add(KEYS[key]);
  }

  @Operation
  public boolean remove(@Param(name = "key") int key) {
    return tree.remove(KEYS[key]);
  }

  @Operation
  public boolean contains(@Param(name = "key") int key) {
    return tree.contains(KEYS[key]);
  }
}
