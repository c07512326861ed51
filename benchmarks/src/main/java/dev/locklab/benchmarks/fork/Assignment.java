package dev.locklab.benchmarks.fork;

import dev.locklab.benchmarks.load.Work;
import dev.locklab.benchmarks.results.Setting;
import java.io.Serializable;

/**
 * What one fork is to measure.
 *
 * @param windowMillis the length of a sample, unless the scenario fixes the number of operations
 */
public record Assignment(Setting setting, Work work, int windowMillis) implements Serializable {}
