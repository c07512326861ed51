/**
 * jcstress tests: two threads race on real hardware, millions of times. An outcome that a test does
 * not list is forbidden. The lock and the structure come from {@code Subject}.
 */
@NullMarked
package dev.locklab.stress.races;

import org.jspecify.annotations.NullMarked;
