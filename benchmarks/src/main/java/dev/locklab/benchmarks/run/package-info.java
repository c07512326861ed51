/** Runs a plan: decides which forks to start, and collects what they measure. */
@NullMarked
package dev.locklab.benchmarks.run;

import org.jspecify.annotations.NullMarked;
