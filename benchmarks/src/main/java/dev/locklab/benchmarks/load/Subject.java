package dev.locklab.benchmarks.load;

import dev.locklab.benchmarks.results.Workload;
import dev.locklab.locks.spec.Spec;
import dev.locklab.structures.catalog.Structure;
import dev.locklab.structures.catalog.StructureSpec;
import java.util.List;
import java.util.concurrent.locks.Lock;
import java.util.function.Supplier;

/**
 * What a benchmark can run on: a structure, the {@code bare} lock, or a {@code primitive}.
 *
 * @param spec the canonical spec
 */
public record Subject(String spec, Kind kind) {
  /** Subjects of one kind get the same load and the same peers, so their figures compare. */
  public enum Kind {
    BARE,
    PRIMITIVE,
    COUNTER,
    LIST,
    QUEUE,
    HASH,
    TREE;

    /** Returns whether the subject is a collection of keys. */
    public boolean holdsKeys() {
      return this == LIST || this == HASH || this == TREE;
    }
  }

  /**
   * Parses a spec.
   *
   * @throws SpecException naming the spec and the nearest valid name or the option's range
   */
  public static Subject parse(String text) {
    Spec spec = StructureSpec.check(text, List.of("bare", "primitive"));
    String name = Spec.nameOf(text);
    return new Subject(
        spec.toString(),
        name.equals("bare")
            ? Kind.BARE
            : name.equals("primitive")
                ? Kind.PRIMITIVE
                : kindOf(StructureSpec.parse(text).structure()));
  }

  private static Kind kindOf(Structure structure) {
    return switch (structure.family()) {
      case COUNTER -> Kind.COUNTER;
      case QUEUE -> Kind.QUEUE;
      case SET -> Kind.TREE;
      case MAP -> Kind.HASH;
      case BAG -> structure == Structure.HASH_TABLE ? Kind.HASH : Kind.LIST;
    };
  }

  /** Returns whether a workload makes sense here. */
  public boolean supports(Workload workload) {
    return switch (workload) {
      case MIXED -> true;
      case PRODUCER_CONSUMER -> kind == Kind.QUEUE;
      case INSERT -> kind.holdsKeys();
      case RETAKE, SLEEPING_HOLDER -> kind == Kind.BARE;
    };
  }

  /** Returns whether it runs on a lock, given by spec or as a peer that is a lock. */
  public boolean runsOn(Supplier<Lock> locks) {
    if (kind != Kind.QUEUE) {
      return kind != Kind.PRIMITIVE;
    }
    try {
      return StructureSpec.parse(spec).create(locks) != null;
    } catch (IllegalArgumentException noConditions) {
      return false;
    }
  }
}
