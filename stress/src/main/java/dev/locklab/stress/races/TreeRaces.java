package dev.locklab.stress.races;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import dev.locklab.stress.subject.Fillings;
import java.util.Collection;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.ZZ_Result;

/** B-trees, while pages split and merge. */
public final class TreeRaces {
  private TreeRaces() {}

  /** A reader looks for the keys that a split moves. */
  @JCStressTest
  @Outcome(id = "true, true", expect = ACCEPTABLE, desc = "Both were found.")
  @Outcome(expect = FORBIDDEN, desc = "The split hid a key.")
  @State
  public static class ReadDuringSplit {
    // A root with two leaves, the second of them full.
    private final Collection<Integer> tree = Fillings.tens(Fillings.FULL_PAGE + 16);

    @Actor
    public void writer() {
      tree.add(455);
    }

    @Actor
    public void reader(ZZ_Result r) {
      r.r1 = tree.contains(460);
      r.r2 = tree.contains(310);
    }
  }

  /** Two threads add to a full root, which splits. */
  @JCStressTest
  @Outcome(id = "true, true", expect = ACCEPTABLE, desc = "Each found what the split moved.")
  @Outcome(expect = FORBIDDEN, desc = "The split hid a key.")
  @State
  public static class RootSplit {
    private final Collection<Integer> tree = Fillings.tens(Fillings.FULL_PAGE);

    @Actor
    public void first(ZZ_Result r) {
      r.r1 = tree.add(5) && tree.contains(300);
    }

    @Actor
    public void second(ZZ_Result r) {
      r.r2 = tree.contains(150) && tree.add(295) && tree.contains(0);
    }
  }

  /** A reader looks for the keys that a rotation and then a merge move. */
  @JCStressTest
  @Outcome(id = "true, true", expect = ACCEPTABLE, desc = "Both were found.")
  @Outcome(expect = FORBIDDEN, desc = "Refilling a page hid a key.")
  @State
  public static class ReadDuringMerge {
    // A root with two leaves, which have one key to spare between them.
    private final Collection<Integer> tree = Fillings.tens(Fillings.FULL_PAGE + 1);

    @Actor
    public void writer() {
      tree.remove(0);
      tree.remove(10);
    }

    @Actor
    public void reader(ZZ_Result r) {
      r.r1 = tree.contains(160);
      r.r2 = tree.contains(310);
    }
  }
}
