package dev.locklab.stress.races;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import dev.locklab.stress.subject.Fillings;
import dev.locklab.stress.subject.Subject;
import java.util.Map;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.II_Result;
import org.openjdk.jcstress.infra.results.ZZ_Result;

/** The map, whose readers take no lock. */
public final class MapRaces {
  private MapRaces() {}

  /** A reader looks for two keys while a write moves their bin to a larger table. */
  @JCStressTest
  @Outcome(id = "true, true", expect = ACCEPTABLE, desc = "Both were found.")
  @Outcome(expect = FORBIDDEN, desc = "Growth hid a key.")
  @State
  public static class ReadDuringGrowth {
    private final Map<Integer, Integer> map = Fillings.crowdedMap(Subject::lock);

    @Actor
    public void writer() {
      map.put(2 * Fillings.SAME_BIN, 0);
    }

    @Actor
    public void reader(ZZ_Result r) {
      r.r1 = map.containsKey(0);
      r.r2 = map.containsKey(Fillings.SAME_BIN);
    }
  }

  /** One thread removes a key while another moves its bin to a larger table and adds to it. */
  @JCStressTest
  @Outcome(id = "-1, 2", expect = ACCEPTABLE, desc = "Both writes were kept.")
  @Outcome(expect = FORBIDDEN, desc = "A write went to the old table.")
  @State
  public static class WritesDuringGrowth {
    private final Map<Integer, Integer> map = Fillings.crowdedMap(Subject::lock);

    @Actor
    public void remover() {
      map.remove(Fillings.SAME_BIN);
    }

    @Actor
    public void inserter() {
      map.put(2 * Fillings.SAME_BIN, 2);
    }

    @Arbiter
    public void result(II_Result r) {
      r.r1 = map.getOrDefault(Fillings.SAME_BIN, -1);
      r.r2 = map.getOrDefault(2 * Fillings.SAME_BIN, -1);
    }
  }

  /** Two threads merge into one absent key. */
  @JCStressTest
  @Outcome(
      id = {"1, 2", "2, 1"},
      expect = ACCEPTABLE,
      desc = "One after the other.")
  @Outcome(expect = FORBIDDEN, desc = "Merge is not atomic.")
  @State
  public static class Merges {
    private final Map<Integer, Integer> map = Subject.structure();

    @Actor
    public void first(II_Result r) {
      r.r1 = map.merge(1, 1, Integer::sum);
    }

    @Actor
    public void second(II_Result r) {
      r.r2 = map.merge(1, 1, Integer::sum);
    }
  }

  /** Each thread puts a key on a stripe of its own, and then looks for the other's. */
  @JCStressTest
  @Outcome(
      id = "false, false",
      expect = FORBIDDEN,
      desc = "Both puts returned, and neither was seen.")
  @Outcome(expect = ACCEPTABLE, desc = "At least one saw the other.")
  @State
  public static class PutThenGet {
    private final Map<Integer, Integer> map = Subject.structure();

    @Actor
    public void first(ZZ_Result r) {
      map.put(1, 1);
      r.r1 = map.containsKey(2);
    }

    @Actor
    public void second(ZZ_Result r) {
      map.put(2, 2);
      r.r2 = map.containsKey(1);
    }
  }
}
