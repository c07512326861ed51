/** Reading what people type and save. Shared with the command line tools; not public API. */
@NullMarked
package dev.locklab.locks.internal;

import org.jspecify.annotations.NullMarked;
