package dev.locklab.benchmarks.load;

import dev.locklab.structures.counter.Counter;
import dev.locklab.structures.counter.SloppyCounter;
import java.util.List;
import org.openjdk.jmh.annotations.CompilerControl;

/** Increments a counter, or for the share of reads gets it. */
final class CounterLoad extends Worker {
  private final Counter counter;
  private final int readPercent;
  private long reads;
  private long lag;

  private CounterLoad(Context context, int index, Counter counter) {
    super(context, index);
    this.counter = counter;
    this.readPercent = context.scenario().readPercent();
  }

  static Load of(Context context) {
    Counter counter =
        context.is(Peer.SYNCHRONIZED)
            ? new PeerCounters.Monitor(context.insideSteps())
            : (Counter) context.structure();
    List<CounterLoad> workers = context.workers(index -> new CounterLoad(context, index, counter));
    return new Load(
        workers,
        operations ->
            Load.expect(
                "the count",
                counter.sum(),
                operations - workers.stream().mapToLong(each -> each.reads).sum()),
        () ->
            counter instanceof SloppyCounter
                ? workers.stream().map(each -> each.lag).reduce(0L, Math::max)
                : null);
  }

  @Override
  @CompilerControl(CompilerControl.Mode.INLINE)
  public boolean operate() {
    if (chance(readPercent)) {
      reads++;
      return counter.get() >= 0;
    }
    counter.increment();
    return true;
  }

  /** The count only rises, so with sum read first the difference never overstates the lag. */
  @Override
  public void observe() {
    lag = Math.max(lag, counter.sum() - counter.get());
  }
}
