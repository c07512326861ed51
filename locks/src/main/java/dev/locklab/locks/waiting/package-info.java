/** How a thread waits: spinning, yielding and sleeping, within its deadline. Not public API. */
@NullMarked
package dev.locklab.locks.waiting;

import org.jspecify.annotations.NullMarked;
