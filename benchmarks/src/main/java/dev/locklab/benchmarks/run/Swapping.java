package dev.locklab.benchmarks.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.locklab.benchmarks.load.Subject;
import dev.locklab.benchmarks.plan.Plan;
import dev.locklab.benchmarks.results.Setting;
import dev.locklab.harness.AgentJar;
import dev.locklab.harness.ChildJvm;
import dev.locklab.locks.settings.Keys;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/** Gives the agent to the forks of the workloads that make their own locks. */
final class Swapping {
  private final List<String> workloads;
  private final String agent;

  /** Puts the agent among the forks' folders, if the plan needs it. */
  Swapping(Plan plan, Path logs) throws IOException {
    workloads = workloadsOf(plan);
    agent = workloads.isEmpty() ? "" : AgentJar.copyTo(Files.createDirectories(logs)).option();
  }

  static List<String> workloadsOf(Plan plan) {
    return plan.cells().stream()
        .map(Setting::structure)
        .distinct()
        .filter(structure -> Subject.parse(structure).needsAgent())
        .toList();
  }

  /** Swaps all sites, and the JDK's queues. On {@code jdk} the workload runs with no agent. */
  List<String> options(Setting cell) {
    if (!workloads.contains(cell.structure()) || cell.lock().equals("jdk")) {
      return List.of();
    }
    String swap = "-D" + Keys.SWAP;
    return List.of(
        agent,
        swap + "=" + cell.lock(),
        swap + ".java.util.concurrent=" + cell.lock(),
        swap + ".org.openjdk.jmh=jdk");
  }

  /** Finds the sites that were measured on the JDK's lock under the name of another. */
  static List<String> warningsIn(Path logs) throws IOException {
    Set<String> warnings = new TreeSet<>();
    if (Files.exists(logs.resolve(AgentJar.NAME))) {
      try (Stream<Path> files = Files.walk(logs)) {
        for (Path log : files.filter(file -> file.endsWith(ChildJvm.LOG)).toList()) {
          new String(Files.readAllBytes(log), UTF_8)
              .lines()
              .filter(line -> line.matches(".*locklab: .* keeps the JDK's lock: .*"))
              .forEach(line -> warnings.add(line.substring(line.indexOf("locklab: "))));
        }
      }
    }
    return List.copyOf(warnings);
  }
}
