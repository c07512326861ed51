/** Reading settings from system properties, the environment and files. Not public API. */
@NullMarked
package dev.locklab.locks.settings;

import org.jspecify.annotations.NullMarked;
