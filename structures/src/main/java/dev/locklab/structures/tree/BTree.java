package dev.locklab.structures.tree;

import static java.util.Objects.requireNonNull;

import dev.locklab.structures.internal.Walk;
import java.util.AbstractSet;
import java.util.Iterator;
import java.util.Spliterator;
import java.util.concurrent.atomic.LongAdder;
import java.util.concurrent.locks.Lock;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The B-tree algorithms, each a single pass from the root down.
 *
 * <p>A pass splits a full page, or refills a minimal one, before it enters it, so it never has to
 * come back up. It locks a child before it releases the parent, and a sibling only while it holds
 * their parent. Whoever holds that sibling can only be waiting further down, so there is no cycle
 * and no deadlock. The root page never changes, so it needs no lock of its own above it.
 */
abstract class BTree<E extends Comparable<? super E>> extends AbstractSet<E> {
  private final Supplier<Page<E>> pages;
  private final Page<E> root;
  private final LongAdder size = new LongAdder();

  /** The root's lock is the tree's; {@code pages} makes the others, with or without locks. */
  BTree(Lock rootLock, Supplier<Page<E>> pages) {
    this.root = new Page<>(rootLock);
    this.pages = pages;
  }

  /** Leaves {@code parent} for its locked child. */
  abstract void descend(Page<E> parent);

  /** Ends a pass at {@code page}. */
  abstract void finish(Page<E> page);

  final Page<E> root() {
    return root;
  }

  @Override
  public boolean contains(@Nullable Object key) {
    if (key == null) {
      return false;
    }
    Page<E> page = root;
    page.lock();
    try {
      int index = page.search(key);
      while (index < 0 && !page.isLeaf()) {
        page = enter(page, ~index);
        index = page.search(key);
      }
      return index >= 0;
    } finally {
      finish(page);
    }
  }

  @Override
  public boolean add(E key) {
    requireNonNull(key, "element");
    Page<E> page = root;
    page.lock();
    try {
      if (root.isFull()) {
        root.splitRoot(pages.get(), pages.get());
      }
      for (int index = page.search(key); index < 0; index = page.search(key)) {
        if (page.isLeaf()) {
          page.insert(~index, key, 0, null);
          size.increment();
          return true;
        }
        page = enterOrSplit(page, ~index);
      }
      return false;
    } finally {
      finish(page);
    }
  }

  @Override
  public boolean remove(@Nullable Object key) {
    if (key == null) {
      return false;
    }
    Page<E> page = root;
    page.lock();
    try {
      int index = page.search(key);
      while (!page.isLeaf()) {
        int at = index < 0 ? ~index : index;
        Page<E> child = lockSpareChild(page, at);
        if (child != null && index >= 0) {
          // The page stays locked until the key's predecessor has come up to replace it.
          page.setKey(index, removeLast(child));
          size.decrement();
          return true;
        }
        if (child != null) {
          descend(page);
          page = child;
        }
        index = page.search(key);
      }
      if (index >= 0) {
        page.delete(index, 0);
        size.decrement();
      }
      return index >= 0;
    } finally {
      finish(page);
    }
  }

  /** Returns the size, which is exact while nobody writes. */
  @Override
  public int size() {
    return (int) Math.max(0, Math.min(size.sum(), Integer.MAX_VALUE));
  }

  /** Returns an iterator in ascending order. Each step is a search from the root. */
  @Override
  public Iterator<E> iterator() {
    return new Walk<E, E>(higher(null), this::higher, key -> key, this::remove);
  }

  @Override
  public Spliterator<E> spliterator() {
    return Walk.spliterator(this, Spliterator.ORDERED | Spliterator.DISTINCT | Spliterator.SORTED);
  }

  /** Returns the least key above {@code key}; for null, the least of all. */
  private @Nullable E higher(@Nullable E key) {
    Page<E> page = root;
    page.lock();
    try {
      E best = null;
      while (true) {
        int found = key == null ? ~0 : page.search(key);
        int index = found < 0 ? ~found : found + 1;
        best = index < page.size() ? page.key(index) : best;
        if (page.isLeaf()) {
          return best;
        }
        page = enter(page, index);
      }
    } finally {
      finish(page);
    }
  }

  private Page<E> enter(Page<E> page, int index) {
    Page<E> child = page.child(index);
    child.lock();
    descend(page);
    return child;
  }

  /**
   * Enters a child, or splits it if it is full and stays, since the keys here have then changed.
   */
  private Page<E> enterOrSplit(Page<E> page, int index) {
    Page<E> child = page.child(index);
    child.lock();
    if (!child.isFull()) {
      descend(page);
      return child;
    }
    try {
      page.splitChild(index, pages.get());
      return page;
    } finally {
      child.unlock();
    }
  }

  /** Locks a child that can spare a key. Otherwise refills it and returns null: search again. */
  private @Nullable Page<E> lockSpareChild(Page<E> page, int index) {
    Page<E> child = page.child(index);
    child.lock();
    if (child.canSpareKey()) {
      return child;
    }
    try {
      refill(page, index);
      return null;
    } finally {
      child.unlock();
    }
  }

  private static <E> void refill(Page<E> page, int index) {
    boolean fromLeft = index > 0;
    int between = fromLeft ? index - 1 : index;
    Page<E> sibling = page.child(fromLeft ? index - 1 : index + 1);
    sibling.lock();
    try {
      if (!sibling.canSpareKey()) {
        page.merge(between);
      } else if (fromLeft) {
        page.rotateRight(between);
      } else {
        page.rotateLeft(between);
      }
      if (page.size() == 0) {
        page.absorbOnlyChild();
      }
    } finally {
      sibling.unlock();
    }
  }

  /** Removes the greatest key under a locked page that can spare one, and unlocks it. */
  private E removeLast(Page<E> top) {
    Page<E> page = top;
    try {
      while (!page.isLeaf()) {
        Page<E> child = lockSpareChild(page, page.size());
        if (child != null) {
          page.unlock();
          page = child;
        }
      }
      return page.delete(page.size() - 1, 0);
    } finally {
      page.unlock();
    }
  }
}
