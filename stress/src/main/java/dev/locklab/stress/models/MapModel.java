package dev.locklab.stress.models;

import dev.locklab.stress.subject.Fillings;
import dev.locklab.stress.subject.Subject;
import java.util.HashMap;
import java.util.Map;
import org.jetbrains.lincheck.datastructures.IntGen;
import org.jetbrains.lincheck.datastructures.Operation;
import org.jetbrains.lincheck.datastructures.Param;
import org.jspecify.annotations.Nullable;

/** The map. All keys share a bin, which starts with two of them and splits at the first put. */
@Param(name = "key", gen = IntGen.class, conf = "0:3")
public class MapModel {
  private final Map<Integer, Integer> map;

  /** The sequential model. */
  public static class Sequential extends MapModel {
    public Sequential() {
      super(new HashMap<>());
      Fillings.CROWD.forEach(key -> super.map.put(key, 0));
    }
  }

  public MapModel() {
    this(Fillings.crowdedMap(Subject::lock));
  }

  private MapModel(Map<Integer, Integer> map) {
    this.map = map;
  }

  @Operation
  public @Nullable Integer get(@Param(name = "key") int key) {
    return map.get(key * Fillings.SAME_BIN);
  }

  @Operation
  public @Nullable Integer put(@Param(name = "key") int key) {
    return map.put(key * Fillings.SAME_BIN, 10);
  }

  @Operation
  public @Nullable Integer remove(@Param(name = "key") int key) {
    return map.remove(key * Fillings.SAME_BIN);
  }

  @Operation
  public @Nullable Integer increment(@Param(name = "key") int key) {
    return map.merge(key * Fillings.SAME_BIN, 1, Integer::sum);
  }
}
