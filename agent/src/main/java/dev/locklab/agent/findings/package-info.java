/**
 * What a profile found. The agent hands these records to the {@code locklab} command in serialized
 * form, so this is the one package that keeps its name in the agent's jar.
 */
@NullMarked
package dev.locklab.agent.findings;

import org.jspecify.annotations.NullMarked;
