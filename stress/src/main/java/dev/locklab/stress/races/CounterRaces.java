package dev.locklab.stress.races;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import dev.locklab.stress.subject.Subject;
import dev.locklab.structures.counter.Counter;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.J_Result;

/** Counters. The sloppy one is checked with a threshold of two, so that it transfers at once. */
public final class CounterRaces {
  private CounterRaces() {}

  /** Two threads add. */
  @JCStressTest
  @Outcome(id = "6", expect = ACCEPTABLE, desc = "Every addition counted.")
  @Outcome(expect = FORBIDDEN, desc = "An addition was lost or doubled.")
  @State
  public static class Additions {
    private final Counter counter = Subject.structure();

    @Actor
    public void first() {
      counter.add(2);
      counter.increment();
    }

    @Actor
    public void second() {
      counter.add(3);
    }

    @Arbiter
    public void result(J_Result r) {
      r.r1 = counter.sum();
    }
  }

  /** A sum races an increment that moves a slot's count to the global one. */
  @JCStressTest
  @Outcome(
      id = {"0", "1", "2"},
      expect = ACCEPTABLE,
      desc = "Before, between or after the increments.")
  @Outcome(expect = FORBIDDEN, desc = "The sum saw an amount in transit twice.")
  @State
  public static class TransferAgainstSum {
    private final Counter counter = Subject.structure();

    @Actor
    public void writer() {
      counter.increment();
      counter.increment();
    }

    @Actor
    public void reader(J_Result r) {
      long first = counter.sum();
      long second = counter.sum();
      r.r1 = second < first ? -1 : second; // A sum that falls has missed an amount in transit.
    }
  }
}
