package dev.locklab.structures.tree;

import static java.util.Objects.requireNonNull;

import dev.locklab.locks.Locks;
import dev.locklab.structures.internal.LockSource;
import java.util.Collection;
import java.util.concurrent.locks.Lock;
import java.util.function.Supplier;

/**
 * {@code btree}: a B-tree under one lock.
 *
 * @param <E> the elements' type
 */
public final class CoarseBTree<E extends Comparable<? super E>> extends BTree<E> {
  private static final long serialVersionUID = 1L;

  /** Uses the configured lock. */
  public CoarseBTree() {
    this(Locks.configured());
  }

  /** Uses the configured lock, and starts with {@code elements}. */
  public CoarseBTree(Collection<? extends E> elements) {
    this(Locks.configured(), elements);
  }

  /** Takes one lock from {@code locks}, and starts with {@code elements}. */
  public CoarseBTree(Supplier<? extends Lock> locks, Collection<? extends E> elements) {
    this(locks);
    addAll(requireNonNull(elements, "elements"));
  }

  /** Takes one lock from {@code locks}. */
  public CoarseBTree(Supplier<? extends Lock> locks) {
    super(LockSource.of(locks, 1));
  }

  @Override // Declared here so that reflection may call add(Object): BTree is not public.
  public boolean add(E key) {
    return super.add(key);
  }

  @Override
  Page<E> newPage() {
    return new Page<>(null);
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
