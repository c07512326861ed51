/** The child JVM in which JMH starts the forks, and which gives them their turns. */
@NullMarked
package dev.locklab.benchmarks.host;

import org.jspecify.annotations.NullMarked;
