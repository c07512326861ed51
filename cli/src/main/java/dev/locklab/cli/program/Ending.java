package dev.locklab.cli.program;

/** How one run ended, and after how much wall time. */
public record Ending(int exitCode, long nanos, boolean timedOut) {}
