/**
 * B-trees in natural order, with one lock or with lock coupling.
 *
 * <p>Both refuse null. Their iterators and streams are safe while others write, and see once and in
 * order each element that stays.
 */
@NullMarked
package dev.locklab.structures.tree;

import org.jspecify.annotations.NullMarked;
