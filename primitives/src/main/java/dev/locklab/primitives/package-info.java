/**
 * What locks are made of: atomic operations, ordered loads and stores, and padding.
 *
 * <p>{@link IntField} and {@link ReferenceField} operate on a field of the caller's own class, so a
 * lock word costs no extra object. Keep them in {@code static final} fields: they are records,
 * whose components the JIT compiler treats as constants, and each call then compiles to the same
 * instructions as a direct {@code VarHandle} call.
 *
 * <h2>Ordering vocabulary</h2>
 *
 * <p>A method's name carries its ordering. From weakest to strongest:
 *
 * <dl>
 *   <dt>plain
 *   <dd>No ordering. For data that a lock protects or that only one thread uses.
 *   <dt>release and acquire
 *   <dd>A {@code loadAcquire} that sees a {@code storeRelease} also sees all that the storing
 *       thread did before it. A later load may still overtake a release store. On x86 both are
 *       ordinary moves.
 *   <dt>volatile
 *   <dd>Ordinary reads and writes of a {@code volatile} field, and every atomic operation here. All
 *       threads agree on one order of them, so a thread that writes A and then reads B cannot miss
 *       one that writes B and then reads A. The write costs a fence.
 * </dl>
 */
@NullMarked
package dev.locklab.primitives;

import org.jspecify.annotations.NullMarked;
