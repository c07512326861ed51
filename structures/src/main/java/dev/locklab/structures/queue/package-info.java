/**
 * First-in, first-out queues.
 *
 * <p>All refuse null. Their iterators and streams are safe while others write, and see once each
 * element that stays.
 */
@NullMarked
package dev.locklab.structures.queue;

import org.jspecify.annotations.NullMarked;
