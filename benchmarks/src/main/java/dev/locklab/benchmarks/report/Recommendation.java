package dev.locklab.benchmarks.report;

import dev.locklab.benchmarks.load.Peer;
import dev.locklab.benchmarks.report.Candidate.Match;
import dev.locklab.benchmarks.results.Cell;
import dev.locklab.benchmarks.results.Ratio;
import dev.locklab.benchmarks.results.Results;
import dev.locklab.benchmarks.results.Setting;
import dev.locklab.harness.AgentJar;
import dev.locklab.harness.Shell;
import dev.locklab.locks.settings.Keys;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The one lock to use, over all the contests of a run. It is the fastest of those that a setting
 * can name, that ran in every contest, and that never failed, stalled, collapsed or were unfair.
 * The baseline stays unless that lock is ahead of it by more than the noise.
 *
 * @param setting the JVM options that choose the lock
 */
public record Recommendation(String headline, List<String> details, String setting) {
  /** Returns the recommendation, if the run compared the speed of at least two locks. */
  public static Optional<Recommendation> of(Results results) {
    List<Cell> cells =
        results.cells().stream()
            .filter(cell -> cell.setting().scenario().workload().isAboutSpeed())
            .filter(cell -> Peer.named(cell.setting().lock()).isEmpty())
            .toList();
    List<Setting> measured =
        cells.stream().filter(cell -> cell.figures() != null).map(Cell::setting).toList();
    if (measured.isEmpty()) {
      return Optional.empty();
    }
    String baseline = Setting.baseline(measured).lock();
    List<Candidate> candidates = candidates(cells, results.bySetting(), baseline);
    String key =
        results.environment().containsKey(Results.SWAPPED)
            ? "-javaagent:" + AgentJar.NAME + " -D" + Keys.SWAP
            : "-D" + Keys.LOCK;
    return candidates.isEmpty() ? Optional.empty() : Optional.of(choose(candidates, baseline, key));
  }

  /** Returns the baseline's rivals. One that skipped contests may have skipped its worst. */
  private static List<Candidate> candidates(
      List<Cell> cells, Map<Setting, Cell> all, String baseline) {
    Map<String, List<Match>> matches = new LinkedHashMap<>();
    for (Cell cell : cells) {
      Cell base = all.get(cell.setting().withLock(baseline));
      if (base != null && base.figures() != null && !base.equals(cell)) {
        matches
            .computeIfAbsent(cell.setting().lock(), lock -> new ArrayList<>())
            .add(new Match(cell, base));
      }
    }
    int most = matches.values().stream().mapToInt(List::size).max().orElse(0);
    return matches.entrySet().stream()
        .filter(each -> each.getValue().size() == most)
        .map(each -> new Candidate(each.getKey(), each.getValue()))
        .toList();
  }

  private static Recommendation choose(List<Candidate> candidates, String baseline, String key) {
    List<Candidate> ranked =
        candidates.stream()
            .filter(Candidate::isMeasured)
            .sorted(Comparator.comparingDouble(each -> -each.gain().value()))
            .toList();
    Optional<Candidate> best = ranked.stream().filter(each -> each.flaw().isEmpty()).findFirst();
    List<String> passedOver =
        ranked.stream()
            .takeWhile(each -> each.flaw().isPresent() && each.gain().isLead())
            .map(each -> each.lock() + " is faster, but " + each.flaw().orElseThrow() + ".")
            .toList();
    List<String> details = new ArrayList<>();
    if (best.isPresent() && best.get().gain().isLead()) {
      Candidate winner = best.get();
      details.addAll(winner.costs());
      details.addAll(passedOver);
      return recommend(key, winner.lock(), "Use " + summary(winner, ": ", baseline), details);
    }
    details.addAll(passedOver);
    best.ifPresent(rival -> details.add("Its best rival is " + summary(rival, ", at ", baseline)));
    if (best.isPresent() && best.get().gain().high() > 1 + Contest.WIDEST_TIE) {
      details.add(
          "That leaves room for a real gain; measure again with more forks or --preset full.");
    }
    String reason =
        best.isEmpty()
            ? "every other lock failed, stalled, collapsed or was unfair."
            : "no other lock that held up is faster by more than the noise.";
    return recommend(key, baseline, "Keep " + baseline + ": " + reason, details);
  }

  private static String summary(Candidate candidate, String joint, String baseline) {
    Ratio gain = candidate.gain();
    int contests = candidate.matches().size();
    return "%s%s%s the throughput of %s%s."
        .formatted(
            candidate.lock(),
            joint,
            gain,
            baseline,
            contests == 1 ? "" : ", as the geometric mean of " + contests + " contests");
  }

  private static Recommendation recommend(
      String key, String lock, String headline, List<String> details) {
    return new Recommendation(headline, details, key + "=" + Shell.join(List.of(lock)));
  }
}
