package dev.locklab.benchmarks.load;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.NANOSECONDS;

import dev.locklab.primitives.Padded;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.CompilerControl;

/**
 * One lock around a chosen amount of work, and around either a {@link Section} or an increment that
 * proves exclusion.
 */
final class BareLoad extends Padded {
  private final @Nullable Lock lock; // Null for synchronized.
  private final Object monitor = new Object();
  private final Tally tally = new Tally();
  private final CountDownLatch held = new CountDownLatch(1);
  private final Context context;

  /** The protected data, on a cache line of its own for every lock alike. */
  private static final class Tally extends Padded {
    long count;
  }

  private BareLoad(Context context) {
    this.context = context;
    this.lock = context.is(Peer.SYNCHRONIZED) ? null : context.locks().get();
  }

  static Load of(Context context) {
    BareLoad load = new BareLoad(context);
    Optional<Section> section = Section.named(context.setting().structure());
    if (section.isPresent()) {
      Section.Data data = section.get().create(context.scenario().size());
      return new Load(context.workers(index -> load.new DataVisitor(index, data)), data::check);
    }
    return new Load(
        context.workers(load::worker),
        operations -> Load.expect("the count", load.tally.count, operations));
  }

  private Worker worker(int index) {
    return switch (context.scenario().workload()) {
      case RETAKE -> index == 0 ? new Retaker() : new OccasionalCaller(index);
      case SLEEPING_HOLDER -> index == 0 ? new Sleeper() : new Latecomer(index);
      default -> context.insideSteps() == 0 ? new Visitor(index) : new BusyVisitor(index);
    };
  }

  private class Visitor extends Worker {
    private final @Nullable Lock lock = BareLoad.this.lock;
    private final Object monitor = BareLoad.this.monitor;
    private final Tally tally = BareLoad.this.tally;

    Visitor(int index) {
      super(context, index);
    }

    @Override
    @CompilerControl(CompilerControl.Mode.INLINE)
    public boolean operate() {
      Lock mine = lock;
      if (mine == null) {
        synchronized (monitor) {
          inside();
        }
        return true;
      }
      mine.lock();
      try {
        inside();
        return true;
      } finally {
        mine.unlock();
      }
    }

    void inside() {
      tally.count++;
    }
  }

  private class BusyVisitor extends Visitor {
    private final int insideSteps = context.insideSteps();

    BusyVisitor(int index) {
      super(index);
    }

    @Override
    void inside() {
      super.inside();
      state = Work.spin(state, insideSteps);
    }
  }

  private final class DataVisitor extends Visitor {
    private final int insideSteps = context.insideSteps();
    private final Section.Data data;

    DataVisitor(int index, Section.Data data) {
      super(index);
      this.data = data;
    }

    @Override
    void inside() {
      data.operate(randomBelow(Integer.MAX_VALUE));
      state = Work.spin(state, insideSteps);
    }
  }

  private final class Retaker extends BusyVisitor {
    Retaker() {
      super(0);
    }

    @Override
    public boolean isTimed() {
      return false;
    }
  }

  private final class OccasionalCaller extends Visitor {
    OccasionalCaller(int index) {
      super(index);
    }

    @Override
    public boolean rests() {
      return true;
    }

    @Override
    public void rest() {
      LockSupport.parkNanos(MILLISECONDS.toNanos(1));
    }
  }

  private final class Sleeper extends Visitor {
    Sleeper() {
      super(0);
    }

    @Override
    void inside() {
      super.inside();
      held.countDown();
      try {
        NANOSECONDS.sleep(context.scenario().insideNanos());
      } catch (InterruptedException e) {
        throw new IllegalStateException(e);
      }
    }
  }

  private final class Latecomer extends Visitor {
    Latecomer(int index) {
      super(index);
    }

    @Override
    public boolean operate() {
      try {
        held.await();
      } catch (InterruptedException e) {
        throw new IllegalStateException(e);
      }
      return super.operate();
    }
  }
}
