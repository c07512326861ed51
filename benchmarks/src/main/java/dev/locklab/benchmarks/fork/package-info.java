/** What runs inside a JMH fork. */
@NullMarked
package dev.locklab.benchmarks.fork;

import org.jspecify.annotations.NullMarked;
