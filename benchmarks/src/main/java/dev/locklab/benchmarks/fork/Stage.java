package dev.locklab.benchmarks.fork;

import dev.locklab.benchmarks.load.Load;
import dev.locklab.benchmarks.load.Subject;
import dev.locklab.benchmarks.load.Work;
import dev.locklab.benchmarks.results.Scenario;
import dev.locklab.benchmarks.results.Setting;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/**
 * Builds the load for each round, ages it, and checks it afterwards.
 *
 * <p>Which fields happen to share a cache line can change a contended lock's speed severalfold. So
 * each round gets a new structure at a random offset, and no fork is lucky throughout. Only a large
 * structure and a user's workload, which may be slow to build and to warm, serve all rounds.
 */
final class Stage {
  private static final int LARGEST_REBUILT_SIZE = 20_000;
  private static final int LARGEST_OFFSET = 4096;

  private final Setting setting;
  private final Work work;
  private final boolean measuring;
  private final boolean keeps;
  private final boolean users;
  private @Nullable Load load;
  private long operations;

  @SuppressWarnings("unused") // Kept alive, so that a collection leaves the offset in place.
  private byte[] offset = new byte[0];

  private Stage(Setting setting, Work work, boolean measuring, boolean keeps) {
    this.setting = setting;
    this.work = work;
    this.measuring = measuring;
    this.keeps = keeps;
    users = isUsers(setting);
  }

  static Stage forMeasuring(Setting setting, Work work) {
    Scenario scenario = setting.scenario();
    boolean costly = scenario.size() > LARGEST_REBUILT_SIZE || isUsers(setting);
    return new Stage(setting, work, true, costly && scenario.aged());
  }

  static Stage forRehearsing(Setting setting, Work work) {
    return new Stage(setting, work, false, setting.scenario().operations() == 0);
  }

  boolean isUsers() {
    return users;
  }

  private static boolean isUsers(Setting setting) {
    return Subject.parse(setting.structure()).kind() == Subject.Kind.OWN;
  }

  /** Returns a round whose threads are waiting to start. */
  Round open(boolean timeEachOperation) {
    if (load == null) {
      load = build();
      operations = 0;
    }
    return new Round(setting, load, timeEachOperation);
  }

  /**
   * The collection must come after the lock is made and before its threads are. It would otherwise
   * move them side by side, and G1 skips its costly barrier for a store within one region.
   */
  private Load build() {
    boolean aged = setting.scenario().aged();
    if (measuring && !aged) {
      System.gc(); // Puts the next collection as far off as it can be.
    }
    offset = new byte[ThreadLocalRandom.current().nextInt(LARGEST_OFFSET)];
    Load built = Load.of(setting, work);
    if (measuring && aged) {
      System.gc();
    }
    return built;
  }

  /** Ends a round's threads, and checks the load unless it serves the next round too. */
  void clear(Round round) {
    round.dismiss();
    operations += round.operations();
    if (!keeps) {
      close();
    }
  }

  /** Throws if the load disagrees with the operations that were done on it. */
  void close() {
    Load used = load;
    load = null;
    if (used != null) {
      used.check().accept(operations);
    }
  }
}
