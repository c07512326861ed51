package dev.locklab.benchmarks.load;

import dev.locklab.structures.counter.Counter;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.LongAdder;

/** The JDK's ways to count, behind our interface and with no further indirection. */
final class PeerCounters {
  private PeerCounters() {}

  static final class Atomic extends AtomicLong implements Counter {
    @Override
    public void add(long amount) {
      getAndAdd(amount);
    }

    @Override
    public long sum() {
      return get();
    }
  }

  static final class Adder extends LongAdder implements Counter {
    @Override
    public long get() {
      return sum();
    }
  }

  static final class Monitor implements Counter {
    private final int insideSteps;
    private long count;
    private long state = 1;

    Monitor(int insideSteps) {
      this.insideSteps = insideSteps;
    }

    @Override
    public synchronized void add(long amount) {
      work();
      count += amount;
    }

    @Override
    public synchronized long get() {
      work();
      return count;
    }

    @Override
    public long sum() {
      return get();
    }

    private void work() {
      if (insideSteps > 0) {
        state = Work.spin(state, insideSteps);
      }
    }
  }
}
