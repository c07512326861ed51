package dev.locklab.benchmarks.fork;

import java.io.Serializable;

/**
 * A fork's word that it is idle, and will go on when it gets a message.
 *
 * @param limitMillis how long its next step can take before the whole JVM must count as hung
 */
public record Ready(long pid, long limitMillis) implements Serializable {}
