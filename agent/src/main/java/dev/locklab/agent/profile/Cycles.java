package dev.locklab.agent.profile;

import static java.util.Comparator.comparing;
import static java.util.stream.Collectors.groupingBy;

import dev.locklab.agent.findings.Cycle;
import dev.locklab.agent.findings.Edge;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;

/** Finds cycles in the lock order. */
final class Cycles {
  private Cycles() {}

  /** Returns the shortest cycle through each edge. All cycles could be exponentially many. */
  static List<Cycle> among(List<Edge> edges) {
    List<Edge> sorted =
        edges.stream().sorted(comparing(Edge::from).thenComparing(Edge::to)).toList();
    Map<String, List<Edge>> leaving = sorted.stream().collect(groupingBy(Edge::from));
    return sorted.stream()
        .flatMap(edge -> shortestThrough(edge, leaving).stream())
        .map(Cycles::fromFirstName)
        .distinct()
        .toList();
  }

  private static Optional<List<Edge>> shortestThrough(Edge first, Map<String, List<Edge>> leaving) {
    Set<String> reached = new HashSet<>(Set.of(first.to()));
    Queue<List<Edge>> paths = new ArrayDeque<>(List.of(List.of(first)));
    while (!paths.isEmpty()) {
      List<Edge> path = paths.remove();
      String end = path.get(path.size() - 1).to();
      if (end.equals(first.from())) {
        return Optional.of(path);
      }
      for (Edge next : leaving.getOrDefault(end, List.of())) {
        if (reached.add(next.to())) {
          List<Edge> longer = new ArrayList<>(path);
          longer.add(next);
          paths.add(longer);
        }
      }
    }
    return Optional.empty();
  }

  /** Starts a cycle at the site that sorts first, so that its rotations become equal. */
  private static Cycle fromFirstName(List<Edge> path) {
    List<Edge> edges = new ArrayList<>(path);
    Collections.rotate(edges, -edges.indexOf(Collections.min(edges, comparing(Edge::from))));
    return new Cycle(edges.stream().map(Edge::from).toList(), edges);
  }
}
