/** Counting what locks do, and publishing the figures in JMX. Not public API. */
@NullMarked
package dev.locklab.locks.statistics;

import org.jspecify.annotations.NullMarked;
