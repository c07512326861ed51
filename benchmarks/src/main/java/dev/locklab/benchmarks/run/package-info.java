/** Runs a plan: one JMH fork after another. */
@NullMarked
package dev.locklab.benchmarks.run;

import org.jspecify.annotations.NullMarked;
