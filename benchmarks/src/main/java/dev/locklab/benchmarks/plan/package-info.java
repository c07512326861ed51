/** From flags and experiment files to the list of cells to measure. */
@NullMarked
package dev.locklab.benchmarks.plan;

import org.jspecify.annotations.NullMarked;
