package dev.locklab.benchmarks.load;

import java.util.PriorityQueue;
import java.util.stream.IntStream;

/** A scheduler's heap of repeating timers. */
final class TimerQueue implements Section.Data {
  private static final int LONGEST_DELAY = 1_000_000;

  private final PriorityQueue<Timer> timers =
      new PriorityQueue<>((first, second) -> Long.compare(first.due, second.due));
  private final int size;

  private static final class Timer {
    long due;
    long runs;
  }

  TimerQueue(int size) {
    this.size = size;
    IntStream.range(0, size).forEach(i -> timers.add(new Timer()));
  }

  @Override
  public void operate(int random) {
    Timer earliest = timers.remove();
    earliest.runs++;
    earliest.due += random % LONGEST_DELAY;
    timers.add(earliest);
  }

  @Override
  public void check(long operations) {
    Load.expect("the number of timers", timers.stream().distinct().count(), size);
    Load.expect("the sum of their runs", timers.stream().mapToLong(t -> t.runs).sum(), operations);
  }
}
