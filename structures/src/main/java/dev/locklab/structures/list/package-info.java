/**
 * Linked lists with one lock, a lock per node, or a lock per span of nodes.
 *
 * <p>All insert at the head, allow duplicates and refuse null. Their iterators and streams are safe
 * while others write, and see once each element that stays.
 */
@NullMarked
package dev.locklab.structures.list;

import org.jspecify.annotations.NullMarked;
