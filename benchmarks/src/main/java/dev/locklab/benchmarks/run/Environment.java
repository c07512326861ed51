package dev.locklab.benchmarks.run;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.locklab.benchmarks.load.Work;
import dev.locklab.benchmarks.plan.Plan;
import dev.locklab.benchmarks.results.Results;
import dev.locklab.harness.JvmOptions;
import dev.locklab.harness.Shell;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.LongStream;

/** Describes the machine and the JVM of a run. */
final class Environment {
  private static final int CLOCK_READS = 20_000;

  private Environment() {}

  static Map<String, Object> describe(Plan plan, Work work) throws IOException {
    Map<String, Object> facts = new LinkedHashMap<>();
    facts.put("jdk", System.getProperty("java.vm.name") + " " + System.getProperty("java.version"));
    facts.put("os", System.getProperty("os.name") + " " + System.getProperty("os.arch"));
    facts.put("osVersion", System.getProperty("os.version"));
    facts.put("cpuModel", cpuModel());
    facts.put("cpuCount", Runtime.getRuntime().availableProcessors());
    facts.put("jvmArgs", Shell.join(JvmOptions.withoutSecrets(plan.allJvmArgs())));
    facts.put(Results.SET_UP, Shell.join(JvmOptions.withoutSecrets(setUpFlags(plan))));
    facts.put(Results.METHOD, Results.PAIRED);
    List<String> swapped = Swapping.workloadsOf(plan);
    if (!swapped.isEmpty()) {
      facts.put(Results.SWAPPED, String.join(", ", swapped));
    }
    facts.put("preset", plan.preset().toString());
    facts.put(
        "version",
        Objects.toString(Environment.class.getPackage().getImplementationVersion(), "development"));
    facts.put("date", Instant.now().truncatedTo(ChronoUnit.SECONDS).toString());
    facts.put("workNanosPerStep", Math.round(work.nanosPerStep() * 1000) / 1000.0);
    facts.put("clockResolutionNanos", clockResolution());
    facts.put("clockCostNanos", LongStream.range(0, 50).map(i -> clockCost()).min().orElseThrow());
    return facts;
  }

  private static List<String> setUpFlags(Plan plan) {
    List<String> flags = new ArrayList<>();
    if (!plan.classPath().entries().isEmpty()) {
      flags.add("--classpath=" + plan.classPath());
    }
    plan.jvmArgs().forEach(option -> flags.add("--jvm-arg=" + option));
    return flags;
  }

  private static String cpuModel() throws IOException {
    Path info = Path.of("/proc/cpuinfo");
    String fallback = System.getenv().getOrDefault("PROCESSOR_IDENTIFIER", "unknown CPU");
    return !Files.isReadable(info)
        ? fallback
        : Files.readAllLines(info, ISO_8859_1).stream()
            .filter(line -> line.startsWith("model name") || line.startsWith("CPU part"))
            .map(line -> line.substring(line.indexOf(':') + 1).strip())
            .findFirst()
            .orElse(fallback);
  }

  /** The smallest step that two readings in a row show. */
  private static long clockResolution() {
    long smallest = Long.MAX_VALUE;
    long last = System.nanoTime();
    for (int i = 0; i < 20 * CLOCK_READS || smallest == Long.MAX_VALUE; i++) {
      long now = System.nanoTime();
      smallest = now == last ? smallest : Math.min(smallest, now - last);
      last = now;
    }
    return smallest;
  }

  private static long clockCost() {
    long start = System.nanoTime();
    long last = start;
    for (int i = 0; i < CLOCK_READS; i++) {
      last = Math.max(last, System.nanoTime());
    }
    return (last - start) / CLOCK_READS;
  }
}
