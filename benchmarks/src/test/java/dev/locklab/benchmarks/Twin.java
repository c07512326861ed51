package dev.locklab.benchmarks;

import java.util.concurrent.locks.ReentrantLock;

/** The same lock as {@code jdk} under another name. Any difference between them is the method's. */
public final class Twin extends ReentrantLock {}
