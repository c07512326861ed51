package dev.locklab.benchmarks.results;

/** A cell's throughput over that of the lock {@code baseline}, on the same structure and load. */
public record Standing(String baseline, Ratio ratio) {}
