package dev.locklab.benchmarks.fork;

import dev.locklab.benchmarks.load.Work;
import dev.locklab.benchmarks.results.Setting;
import java.io.Serializable;

/**
 * One cell that a fork is to measure.
 *
 * @param windowMillis the least length of a sample, unless the scenario fixes the operations
 * @param samples how many turns count
 * @param timed whether to time single operations too, in a round of its own
 */
public record Assignment(Setting setting, Work work, int windowMillis, int samples, boolean timed)
    implements Serializable {}
