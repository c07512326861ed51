/** What rewriting, swapping and profiling all need. */
@NullMarked
package dev.locklab.agent.support;

import org.jspecify.annotations.NullMarked;
