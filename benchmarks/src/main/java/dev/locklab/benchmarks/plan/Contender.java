package dev.locklab.benchmarks.plan;

import dev.locklab.benchmarks.load.Peer;
import dev.locklab.benchmarks.load.Subject;
import dev.locklab.benchmarks.results.Scenario;
import dev.locklab.locks.LockProvider;
import dev.locklab.locks.Locks;
import dev.locklab.locks.internal.Spelling;
import dev.locklab.locks.spec.Spec;
import dev.locklab.locks.spec.SpecException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.locks.StampedLock;
import java.util.stream.Stream;

/**
 * A lock or a peer, as {@code --locks} names it.
 *
 * @param name a canonical spec, or a peer's name
 * @param optional whether it came from {@code all} or {@code peers}, and may fit no structure
 */
record Contender(String name, boolean optional) {
  private static final List<String> GROUPS = List.of("all", "peers", "default");

  /** Expands one entry of {@code --locks}. */
  static List<Contender> parse(String text) {
    return switch (text.toLowerCase(Locale.ROOT)) {
      case "all" -> Locks.catalog().stream().map(lock -> new Contender(lock.name(), true)).toList();
      case "peers" ->
          Stream.of(Peer.values()).map(peer -> new Contender(peer.toString(), true)).toList();
      case "default" -> List.of(new Contender(Locks.configured().toString(), true));
      default ->
          List.of(
              new Contender(
                  Peer.named(text).map(Peer::toString).orElseGet(() -> lockSpec(text)), false));
    };
  }

  private static String lockSpec(String text) {
    List<String> names =
        Stream.of(
                Locks.catalog().stream().map(LockProvider::name),
                Stream.of(Peer.values()).map(Peer::toString),
                GROUPS.stream())
            .flatMap(each -> each)
            .toList();
    String name = Spec.nameOf(text);
    if (!name.contains(".") && !names.contains(name)) {
      throw new SpecException(Spelling.unknown("lock", name, names));
    }
    return Locks.canonical(text);
  }

  boolean fits(Subject subject, Scenario scenario) {
    Optional<Peer> found = Peer.named(name);
    if (found.isEmpty()) {
      return subject.runsOn(Locks.factory(name));
    }
    if (subject.needsAgent()) {
      return false; // Only a spec can be swapped in.
    }
    Peer peer = found.get();
    if (peer == Peer.STAMPED_LOCK && !optional) {
      return subject.runsOn(() -> new StampedLock().asWriteLock());
    }
    // Without a critical section of its own, a peer cannot do the work inside.
    return peer.kinds().contains(subject.kind()) && (peer.isLock() || scenario.insideNanos() == 0);
  }
}
