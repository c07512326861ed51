package dev.locklab.benchmarks.report;

import dev.locklab.benchmarks.load.Subject;
import dev.locklab.benchmarks.results.Setting;
import dev.locklab.benchmarks.results.Workload;
import dev.locklab.locks.spec.SpecException;

/** Names the groups of structures whose figures compare. */
final class Kinds {
  private Kinds() {}

  static String pluralOf(Setting setting) {
    try {
      Subject.Kind kind = Subject.parse(setting.structure()).kind();
      if (setting.scenario().workload() == Workload.INSERT) {
        return "collections";
      }
      return switch (kind) {
        case BARE, PRIMITIVE -> setting.structure();
        case COUNTER -> "counters";
        case LIST -> "lists";
        case QUEUE -> "queues";
        case HASH -> "hash tables";
        case TREE -> "trees";
      };
    } catch (SpecException fromAnotherRelease) {
      return setting.structure();
    }
  }
}
