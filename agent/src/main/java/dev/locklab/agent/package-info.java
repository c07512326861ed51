/**
 * The Java agent, which swaps and profiles the locks of a program that knows nothing of LockLab.
 *
 * <p>In {@code locklab-agent.jar} the agent and all that it uses are moved to {@code
 * locklab.shaded}, so that they never meet a program's own copy of LockLab or ASM.
 */
@NullMarked
package dev.locklab.agent;

import org.jspecify.annotations.NullMarked;
