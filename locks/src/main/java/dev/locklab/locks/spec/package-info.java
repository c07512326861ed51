/** The {@code name:key=value} syntax that chooses a lock or a structure. */
@NullMarked
package dev.locklab.locks.spec;

import org.jspecify.annotations.NullMarked;
