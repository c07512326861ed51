/** Finding what other jars offer: services, classes and resources. Not public API. */
@NullMarked
package dev.locklab.locks.providers;

import org.jspecify.annotations.NullMarked;
