package dev.locklab.benchmarks.plan;

import dev.locklab.benchmarks.load.Subject;
import dev.locklab.benchmarks.results.Setting;
import dev.locklab.harness.ClassPath;
import dev.locklab.harness.InputException;
import dev.locklab.harness.JvmOptions;
import dev.locklab.harness.Preset;
import dev.locklab.harness.UserPath;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A run that has been checked in full and is ready to start.
 *
 * @param forks how many every cell gets, if the user said so
 */
public record Plan(
    String title,
    String question,
    List<Setting> cells,
    Preset preset,
    Optional<Integer> forks,
    ClassPath classPath,
    List<String> jvmArgs,
    List<String> profilers,
    @Nullable Path out) {
  private static final List<Key> AXES =
      List.of(Key.LOCKS, Key.STRUCTURES, Key.THREADS, Key.THREADS_PER_CORE);

  /**
   * Combines flags with an experiment. A flag overrides the experiment, which overrides the
   * overview.
   *
   * @param experimentName a built-in name or a file; null for the overview
   * @throws InputException for any mistake, before any work starts
   */
  public static Plan of(@Nullable String experimentName, Settings flags) throws IOException {
    Experiment overview = Experiment.load(Experiment.BUILT_IN.get(0));
    Experiment experiment = experimentName == null ? overview : Experiment.load(experimentName);
    Settings defaults = new Settings();
    AXES.forEach(key -> defaults.set(key, overview.general().texts(key), "the default " + key));
    Settings general = flags.over(experiment.general());

    Function<Key, Path> base = key -> flags.has(key) ? Path.of("") : experiment.folder();
    ClassPath classPath =
        general
            .parse(Key.CLASSPATH, text -> ClassPath.parse(text, base.apply(Key.CLASSPATH)), "")
            .get(0);
    classPath.install();

    Set<Setting> cells = new LinkedHashSet<>();
    Set<String> named = new LinkedHashSet<>();
    // The overview's matrices pick locks to suit its own structures.
    boolean isOverview =
        experimentName == null || experimentName.equals(Experiment.BUILT_IN.get(0));
    boolean otherStructures = isOverview && flags.has(Key.STRUCTURES);
    for (Settings table : otherStructures ? List.of(new Settings()) : experiment.matrices()) {
      Matrix matrix = new Matrix(flags.over(table).over(general).over(defaults));
      cells.addAll(matrix.cells());
      named.addAll(matrix.named());
      Matrix.checkCount(cells.size());
    }
    if (cells.isEmpty()) {
      throw new InputException(
          "nothing to measure: none of the locks and workloads fits any of the structures");
    }
    for (Subject subject : flags.parse(Key.STRUCTURES, Subject::parse)) {
      if (cells.stream().noneMatch(cell -> cell.structure().equals(subject.spec()))) {
        throw new InputException(
            subject.spec() + " fits none of the locks and workloads; see locklab list");
      }
    }
    cells.forEach(cell -> named.remove(cell.lock()));
    if (!named.isEmpty() && (flags.has(Key.LOCKS) || !(isOverview || flags.has(Key.STRUCTURES)))) {
      throw new InputException(
          named.iterator().next() + " fits none of the structures and workloads; see locklab list");
    }

    Preset preset = general.choices(Key.PRESET, Preset.QUICK).get(0);
    return new Plan(
        general.text(Key.TITLE).orElse(String.valueOf(experimentName)),
        // Flags that replace the overview's matrix ask some other question.
        experimentName == null && AXES.stream().anyMatch(flags::has) ? "" : experiment.question(),
        List.copyOf(cells),
        preset,
        general.text(Key.FORKS).map(Integer::valueOf),
        classPath,
        general.texts(Key.JVM_ARG),
        general.texts(Key.PROFILER),
        general.parse(Key.OUT, text -> base.apply(Key.OUT).resolve(UserPath.parse(text))).stream()
            .findFirst()
            .orElse(null));
  }

  /** Returns the user's options for the measured JVMs: the environment's, then the plan's. */
  public List<String> allJvmArgs() {
    return Stream.concat(JvmOptions.inherited().stream(), jvmArgs.stream()).toList();
  }
}
