package dev.locklab.stress.races;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import dev.locklab.stress.subject.Fillings;
import java.util.Collection;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.III_Result;
import org.openjdk.jcstress.infra.results.ZZ_Result;

/** Lists, the bucket table, queues and trees. */
public final class CollectionRaces {
  private CollectionRaces() {}

  /** Two threads add. */
  @JCStressTest
  @Outcome(id = "true, true", expect = ACCEPTABLE, desc = "Both elements are there.")
  @Outcome(expect = FORBIDDEN, desc = "An element was lost.")
  @State
  public static class Additions {
    private final Collection<Integer> collection = Fillings.tens(1);

    @Actor
    public void first() {
      collection.add(1);
    }

    @Actor
    public void second() {
      collection.add(2);
    }

    @Arbiter
    public void result(ZZ_Result r) {
      r.r1 = collection.contains(1) && collection.contains(2);
      r.r2 = collection.size() == 3;
    }
  }

  /** Two threads remove neighbours. */
  @JCStressTest
  @Outcome(id = "1, 1, 2", expect = ACCEPTABLE, desc = "Both are gone, and the others stay.")
  @Outcome(
      expect = FORBIDDEN,
      desc = "A removal failed, was undone, or took another element along.")
  @State
  public static class Neighbours {
    private final Collection<Integer> collection = Fillings.tens(4);

    @Actor
    public void first(III_Result r) {
      r.r1 = collection.remove(10) ? 1 : 0;
    }

    @Actor
    public void second(III_Result r) {
      r.r2 = collection.remove(20) ? 1 : 0;
    }

    @Arbiter
    public void result(III_Result r) {
      r.r3 = collection.toArray().length;
    }
  }
}
