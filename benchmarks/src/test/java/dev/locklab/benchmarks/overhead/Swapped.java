package dev.locklab.benchmarks.overhead;

import java.util.concurrent.locks.ReentrantLock;

/**
 * A site that is also a lock class, so that {@code bench} can race a swap against the spec itself.
 */
public final class Swapped extends ReentrantLock {}
