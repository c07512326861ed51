/** The work that threads do on a structure, and the check that follows it. */
@NullMarked
package dev.locklab.benchmarks.load;

import org.jspecify.annotations.NullMarked;
