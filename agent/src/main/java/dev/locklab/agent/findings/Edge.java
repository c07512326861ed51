package dev.locklab.agent.findings;

import java.io.Serializable;
import java.util.List;

/** The first time that a thread held a lock of site {@code from} and locked one of {@code to}. */
public record Edge(String from, String to, String thread, List<String> stack)
    implements Serializable {}
