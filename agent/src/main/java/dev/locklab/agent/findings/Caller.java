package dev.locklab.agent.findings;

import java.io.Serializable;
import java.util.List;

/**
 * A place in the program, and the waiting that it caused or suffered.
 *
 * @param stack the innermost frames, innermost first; empty for the sum of those that found no room
 * @param thread the first thread that was seen there
 */
public record Caller(List<String> stack, String thread, long nanos, long samples)
    implements Serializable {}
