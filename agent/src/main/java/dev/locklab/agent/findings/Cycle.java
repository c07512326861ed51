package dev.locklab.agent.findings;

import java.io.Serializable;
import java.util.List;

/** Sites of which each was held while the next was locked, and the last while the first was. */
public record Cycle(List<String> sites, List<Edge> edges) implements Serializable {}
