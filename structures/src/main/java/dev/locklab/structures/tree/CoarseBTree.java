package dev.locklab.structures.tree;

import dev.locklab.locks.Locks;
import dev.locklab.structures.internal.Require;
import java.util.concurrent.locks.Lock;
import java.util.function.Supplier;

/**
 * {@code btree}: a B-tree under one lock.
 *
 * @param <E> the elements' type
 */
public final class CoarseBTree<E extends Comparable<? super E>> extends BTree<E> {
  /** Uses the configured lock. */
  public CoarseBTree() {
    this(Locks.configured());
  }

  /** Takes one lock from {@code locks}. */
  public CoarseBTree(Supplier<? extends Lock> locks) {
    super(Require.newLock(locks), () -> new Page<>(null));
  }

  @Override
  void descend(Page<E> parent) {
    // The root stays locked for the whole operation, and no other page has a lock.
  }

  @Override
  void finish(Page<E> page) {
    root().unlock();
  }
}
