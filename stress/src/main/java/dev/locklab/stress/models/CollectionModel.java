package dev.locklab.stress.models;

import dev.locklab.stress.subject.Subject;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.jetbrains.lincheck.datastructures.IntGen;
import org.jetbrains.lincheck.datastructures.Operation;
import org.jetbrains.lincheck.datastructures.Param;

/** A list or the bucket table, which starts with three elements. */
@Param(name = "key", gen = IntGen.class, conf = "1:3")
public class CollectionModel {
  private final Collection<Integer> collection;

  /** The sequential model. */
  public static class Sequential extends CollectionModel {
    public Sequential() {
      super(new ArrayList<>());
    }
  }

  public CollectionModel() {
    this(Subject.structure());
  }

  private CollectionModel(Collection<Integer> collection) {
    this.collection = collection;
    collection.addAll(List.of(1, 2, 3));
  }

  @Operation
  public boolean add(@Param(name = "key") int key) {
    return collection.add(key);
  }

  @Operation
  public boolean remove(@Param(name = "key") int key) {
    return collection.remove(key);
  }

  @Operation
  public boolean contains(@Param(name = "key") int key) {
    return collection.contains(key);
  }
}
