/**
 * Hash tables with a lock per bucket or per stripe.
 *
 * <p>Both refuse null. Their iterators and streams are safe while others write, and see once each
 * element that stays.
 */
@NullMarked
package dev.locklab.structures.hash;

import org.jspecify.annotations.NullMarked;
