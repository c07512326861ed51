package dev.locklab.stress.races;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import dev.locklab.stress.subject.Subject;
import java.util.Queue;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.II_Result;
import org.openjdk.jcstress.infra.results.ZZ_Result;

/** Queues. */
public final class QueueRaces {
  private QueueRaces() {}

  /** A poll races an offer on an empty queue, where a head lock and a tail lock order nothing. */
  @JCStressTest
  @Outcome(
      id = {"-1, 1", "42, 0"},
      expect = ACCEPTABLE,
      desc = "Nothing yet, or the whole element.")
  @Outcome(expect = FORBIDDEN, desc = "A half-built, lost or doubled element.")
  @State
  public static class OfferAgainstPoll {
    private final Queue<int[]> queue = Subject.structure();

    @Actor
    public void producer() {
      queue.offer(new int[] {42});
    }

    @Actor
    public void consumer(II_Result r) {
      int[] element = queue.poll();
      r.r1 = element == null ? -1 : element[0];
    }

    @Arbiter
    public void result(II_Result r) {
      r.r2 = queue.size();
    }
  }

  /**
   * The usual way to put a consumer to sleep: each side announces itself, then looks for the other.
   */
  @JCStressTest
  @Outcome(
      id = "false, false",
      expect = FORBIDDEN,
      desc = "The consumer would sleep, and nobody wake it.")
  @Outcome(expect = ACCEPTABLE, desc = "At least one saw the other.")
  @State
  public static class OfferAgainstSleep {
    private final Queue<Integer> queue = Subject.structure();
    private volatile boolean sleeping;

    @Actor
    public void producer(ZZ_Result r) {
      queue.offer(1);
      r.r1 = sleeping;
    }

    @Actor
    public void consumer(ZZ_Result r) {
      sleeping = true;
      r.r2 = queue.poll() != null;
    }
  }
}
