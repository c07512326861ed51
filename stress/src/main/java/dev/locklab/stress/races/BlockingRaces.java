package dev.locklab.stress.races;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import dev.locklab.stress.subject.Subject;
import java.util.concurrent.BlockingQueue;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.I_Result;

/** The blocking queue. */
public final class BlockingRaces {
  private BlockingRaces() {}

  /** More elements pass than fit, so both sides must wait. A lost signal hangs. */
  @JCStressTest
  @Outcome(id = "123456", expect = ACCEPTABLE, desc = "All arrived, in order.")
  @Outcome(expect = FORBIDDEN, desc = "An element was lost, doubled or overtaken.")
  @State
  public static class PutAgainstTake {
    private final BlockingQueue<Integer> queue = Subject.structure();

    @Actor
    public void producer() {
      try {
        for (int digit = 1; digit <= 6; digit++) {
          queue.put(digit);
        }
      } catch (InterruptedException e) {
        throw new IllegalStateException(e);
      }
    }

    @Actor
    public void consumer(I_Result r) {
      try {
        r.r1 = 0;
        for (int i = 0; i < 6; i++) {
          r.r1 = 10 * r.r1 + queue.take();
        }
      } catch (InterruptedException e) {
        throw new IllegalStateException(e);
      }
    }
  }
}
