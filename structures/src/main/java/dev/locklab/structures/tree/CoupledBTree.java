package dev.locklab.structures.tree;

import dev.locklab.locks.Locks;
import dev.locklab.structures.internal.Require;
import java.util.concurrent.locks.Lock;
import java.util.function.Supplier;

/**
 * {@code coupled-btree}: a B-tree with a lock per page, coupled from root to leaf. Operations pass
 * the root one at a time, and then run at once on different subtrees. It cannot deadlock.
 *
 * @param <E> the elements' type
 */
public final class CoupledBTree<E extends Comparable<? super E>> extends BTree<E> {
  /** Uses the configured lock. */
  public CoupledBTree() {
    this(Locks.configured());
  }

  /** Takes a lock from {@code locks} for each page of up to 31 keys. */
  public CoupledBTree(Supplier<? extends Lock> locks) {
    super(Require.newLock(locks), () -> new Page<>(Require.newLock(locks)));
  }

  @Override
  void descend(Page<E> parent) {
    parent.unlock();
  }

  @Override
  void finish(Page<E> page) {
    page.unlock();
  }
}
