package dev.locklab.stress.models;

import dev.locklab.locks.spec.Spec;
import dev.locklab.stress.subject.Subject;
import dev.locklab.structures.catalog.Structure;
import dev.locklab.structures.counter.Counter;
import dev.locklab.structures.counter.SloppyCounter;
import org.jetbrains.lincheck.datastructures.IntGen;
import org.jetbrains.lincheck.datastructures.Operation;
import org.jetbrains.lincheck.datastructures.Param;

/** A counter: {@code sum} is linearizable, and {@code get} keeps to its stated bound. */
public class CounterModel {
  private static final long BOUND = bound();

  private final Counter counter = Subject.structure();

  /** The sequential model. */
  public static class Sequential {
    private long count;

    public void add(int slot, int amount) {
      count += amount;
    }

    public long sum() {
      return count;
    }

    public boolean getIsWithinBound() {
      return true;
    }
  }

  @Operation
  public void add(
      @Param(gen = IntGen.class, conf = "0:1") int slot,
      @Param(gen = IntGen.class, conf = "1:2") int amount) {
    if (counter instanceof SloppyCounter sloppy) {
      sloppy.add(slot, amount);
    } else {
      counter.add(amount);
    }
  }

  @Operation
  public long sum() {
    return counter.sum();
  }

  /** The count only rises, so the true value at the moment of get lies between the two sums. */
  @Operation
  public boolean getIsWithinBound() {
    long before = counter.sum();
    long seen = counter.get();
    return before - BOUND <= seen && seen <= counter.sum();
  }

  private static long bound() {
    Spec spec = Subject.spec().spec();
    return Subject.spec().structure() == Structure.SLOPPY_COUNTER
        ? spec.integer("slots") * (spec.integer("threshold") - 1L)
        : 0;
  }
}
