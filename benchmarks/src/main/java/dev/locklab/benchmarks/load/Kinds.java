package dev.locklab.benchmarks.load;

import dev.locklab.benchmarks.results.Setting;
import dev.locklab.benchmarks.results.Workload;

/** Names the groups of structures whose figures compare. */
public final class Kinds {
  private Kinds() {}

  /** Returns a name such as {@code queues}, or that of a structure which compares with no other. */
  public static String pluralOf(Setting setting) {
    try {
      Subject.Kind kind = Subject.parse(setting.structure()).kind();
      if (setting.scenario().workload() == Workload.INSERT) {
        return "collections";
      }
      return switch (kind) {
        case BARE, SECTION, OWN, PRIMITIVE -> setting.structure();
        case COUNTER -> "counters";
        case LIST -> "lists";
        case QUEUE -> "queues";
        case HASH -> "hash tables";
        case TREE -> "trees";
      };
    } catch (IllegalArgumentException fromAnotherReleaseOrClassPath) {
      return setting.structure();
    }
  }
}
