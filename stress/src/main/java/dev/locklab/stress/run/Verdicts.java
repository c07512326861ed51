package dev.locklab.stress.run;

import dev.locklab.harness.Preset;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The contents of {@value StressRun#FILE}.
 *
 * @param jvmArgs the user's options for the JVMs that ran the checks; older files lack them
 */
public record Verdicts(
    int format,
    Preset preset,
    boolean broken,
    @Nullable List<String> jvmArgs,
    boolean complete,
    boolean passed,
    List<Finding> checks) {}
