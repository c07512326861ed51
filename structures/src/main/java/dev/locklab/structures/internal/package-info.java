/** What the structures share; not public API. */
@NullMarked
package dev.locklab.structures.internal;

import org.jspecify.annotations.NullMarked;
