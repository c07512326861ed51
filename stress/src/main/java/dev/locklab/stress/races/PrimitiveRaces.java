package dev.locklab.stress.races;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import dev.locklab.primitives.IntField;
import dev.locklab.primitives.ReferenceField;
import java.lang.invoke.MethodHandles;
import org.jspecify.annotations.Nullable;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.II_Result;
import org.openjdk.jcstress.infra.results.ZZ_Result;

/** The primitives' atomicity and publication. */
public final class PrimitiveRaces {
  private PrimitiveRaces() {}

  /** The fields that the tests race on. */
  static class Cell {
    static final IntField<Cell> WORD = IntField.of(MethodHandles.lookup(), Cell.class, "word");
    static final ReferenceField<Cell, int[]> BOX =
        ReferenceField.of(MethodHandles.lookup(), Cell.class, "box", int[].class);

    int word;
    int @Nullable [] box;
    int data;
  }

  /** Two threads test and set one flag. */
  @JCStressTest
  @Outcome(
      id = {"false, true", "true, false"},
      expect = ACCEPTABLE,
      desc = "Exactly one found it clear.")
  @Outcome(expect = FORBIDDEN, desc = "Test-and-set is not atomic.")
  @State
  public static class TestAndSet extends Cell {
    @Actor
    public void first(ZZ_Result r) {
      r.r1 = WORD.testAndSet(this);
    }

    @Actor
    public void second(ZZ_Result r) {
      r.r2 = WORD.testAndSet(this);
    }
  }

  /** Two threads try to replace a zero. */
  @JCStressTest
  @Outcome(
      id = {"0, 1", "2, 0"},
      expect = ACCEPTABLE,
      desc = "The loser saw the winner's value.")
  @Outcome(expect = FORBIDDEN, desc = "Compare-and-swap is not atomic.")
  @State
  public static class CompareAndSwap extends Cell {
    @Actor
    public void first(II_Result r) {
      r.r1 = WORD.compareAndSwap(this, 0, 1);
    }

    @Actor
    public void second(II_Result r) {
      r.r2 = WORD.compareAndSwap(this, 0, 2);
    }
  }

  /** Two threads draw a number. */
  @JCStressTest
  @Outcome(
      id = {"0, 1", "1, 0"},
      expect = ACCEPTABLE,
      desc = "Each got its own number.")
  @Outcome(expect = FORBIDDEN, desc = "Fetch-and-add is not atomic.")
  @State
  public static class FetchAndAdd extends Cell {
    @Actor
    public void first(II_Result r) {
      r.r1 = WORD.fetchAndAdd(this, 1);
    }

    @Actor
    public void second(II_Result r) {
      r.r2 = WORD.fetchAndAdd(this, 1);
    }
  }

  /** Two threads put a reference into an empty field, one by swap and one by compare-and-swap. */
  @JCStressTest
  @Outcome(
      id = {"false, true", "true, false"},
      expect = ACCEPTABLE,
      desc = "Exactly one found it empty.")
  @Outcome(expect = FORBIDDEN, desc = "The operations on references are not atomic.")
  @State
  public static class ReferenceSwap extends Cell {
    @Actor
    public void first(ZZ_Result r) {
      r.r1 = BOX.swap(this, new int[0]) == null;
    }

    @Actor
    public void second(ZZ_Result r) {
      r.r2 = BOX.compareAndSwap(this, null, new int[0]) == null;
    }
  }

  /** A release store publishes the data written before it. */
  @JCStressTest
  @Outcome(
      id = {"0, 0", "0, 1", "1, 1"},
      expect = ACCEPTABLE,
      desc = "No flag yet, or flag and data.")
  @Outcome(expect = FORBIDDEN, desc = "The flag was seen without the data.")
  @State
  public static class Publication extends Cell {
    @Actor
    public void writer() {
      data = 1;
      WORD.storeRelease(this, 1); // Pairs with the reader's load.
    }

    @Actor
    public void reader(II_Result r) {
      int early = data; // Invites the compiler to reuse this read below.
      r.r1 = WORD.loadAcquire(this);
      r.r2 = Math.max(early, data);
    }
  }
}
