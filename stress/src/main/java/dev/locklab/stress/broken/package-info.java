/** Locks and structures with one classic bug each. They prove that the checks catch bugs. */
@NullMarked
package dev.locklab.stress.broken;

import org.jspecify.annotations.NullMarked;
