/**
 * Lincheck models. The checker runs three threads through chosen interleavings, and demands that
 * each outcome could also come from some sequential order of the same operations.
 */
@NullMarked
package dev.locklab.stress.models;

import org.jspecify.annotations.NullMarked;
