/**
 * Lock algorithms, each a complete {@link java.util.concurrent.locks.Lock}.
 *
 * <p>Get one from {@link Locks}, by spec or by configuration. Write one by extending {@link
 * AbstractLock}. The words for memory ordering are defined in {@link dev.locklab.primitives}.
 */
@NullMarked
package dev.locklab.locks;

import org.jspecify.annotations.NullMarked;
