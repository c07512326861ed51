/** What the benchmarks and the checks share: child JVMs, output folders and JSON. */
@NullMarked
package dev.locklab.harness;

import org.jspecify.annotations.NullMarked;
