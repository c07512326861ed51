/** Counters: one exact under a single lock, one that trades freshness for scaling. */
@NullMarked
package dev.locklab.structures.counter;

import org.jspecify.annotations.NullMarked;
