/** What a run produces, and its files. */
@NullMarked
package dev.locklab.benchmarks.results;

import org.jspecify.annotations.NullMarked;
