/** Findings in words, and the report page. */
@NullMarked
package dev.locklab.benchmarks.report;

import org.jspecify.annotations.NullMarked;
