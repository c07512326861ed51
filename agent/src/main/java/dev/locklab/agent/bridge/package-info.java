/**
 * The few classes that rewritten code refers to.
 *
 * <p>The build moves them to {@code java.util.concurrent.locks}, and the agent defines them there,
 * because that package is visible from every class loader and module. They may use only {@code
 * java.base} and each other.
 */
@NullMarked
package dev.locklab.agent.bridge;

import org.jspecify.annotations.NullMarked;
