package dev.locklab.agent.findings;

import java.io.Serializable;
import java.util.List;

/**
 * A thread that was still waiting for {@code synchronized} at the end, which JFR does not record.
 */
public record Blocked(String site, String thread, List<String> stack) implements Serializable {}
