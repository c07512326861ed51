/** The structures by name, for the benchmarks and the checks; not public API. */
@NullMarked
package dev.locklab.structures.catalog;

import org.jspecify.annotations.NullMarked;
