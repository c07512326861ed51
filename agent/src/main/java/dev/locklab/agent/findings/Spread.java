package dev.locklab.agent.findings;

import java.io.Serializable;

/** How long waits or holds took. The percentiles can be up to 7% too high. */
public record Spread(long p50Nanos, long p90Nanos, long p99Nanos, long maxNanos)
    implements Serializable {}
