package dev.locklab.structures.tree;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.concurrent.locks.Lock;
import org.jspecify.annotations.Nullable;

/**
 * A node of a B-tree, with every change to its shape. No method here but {@link #search} calls a
 * key's code, so a {@code compareTo} that throws never finds a change half made.
 *
 * <p>The caller holds the lock of each page that a method reads or writes. In a tree under a single
 * lock, pages have none.
 */
final class Page<E> {
  private static final int MIN_KEYS = 15;
  private static final int MAX_KEYS = 2 * MIN_KEYS + 1;

  private static final Object[] NO_CHILDREN = {};

  private final @Nullable Lock lock;
  private final @Nullable Object[] keys = new Object[MAX_KEYS];
  private @Nullable Object[] children = NO_CHILDREN;
  private int size;
  private int height; // Zero in a leaf.

  Page(@Nullable Lock lock) {
    this.lock = lock;
  }

  @SuppressWarnings("LockNotBeforeTry")
  void lock() {
    if (lock != null) {
      lock.lock();
    }
  }

  void unlock() {
    if (lock != null) {
      lock.unlock();
    }
  }

  int size() {
    return size;
  }

  int height() {
    return height;
  }

  boolean isLeaf() {
    return children.length == 0;
  }

  boolean isFull() {
    return size == MAX_KEYS;
  }

  boolean canSpareKey() {
    return size > MIN_KEYS;
  }

  @SuppressWarnings("unchecked")
  E key(int index) {
    return (E) requireNonNull(keys[index]);
  }

  @SuppressWarnings("unchecked")
  Page<E> child(int index) {
    return (Page<E>) requireNonNull(children[index]);
  }

  /** Returns the key's index, or the complement of the index at which it would stand. */
  int search(Object key) {
    return Arrays.binarySearch(keys, 0, size, key);
  }

  void setKey(int index, E key) {
    keys[index] = key;
  }

  /** Inserts a key, and in an inner page a child at {@code childIndex}. */
  void insert(int index, E key, int childIndex, @Nullable Object child) {
    insertAt(keys, size, index, key);
    if (!isLeaf()) {
      insertAt(children, size + 1, childIndex, child);
    }
    size++;
  }

  /** Removes and returns a key, and in an inner page drops the child at {@code childIndex}. */
  E delete(int index, int childIndex) {
    E key = key(index);
    deleteAt(keys, size, index);
    if (!isLeaf()) {
      deleteAt(children, size + 1, childIndex);
    }
    size--;
    return key;
  }

  /**
   * Moves the upper half of a full child to the empty page {@code right}, and its middle key here.
   */
  void splitChild(int index, Page<E> right) {
    Page<E> left = child(index);
    right.copyFrom(left, MIN_KEYS + 1, MIN_KEYS);
    insert(index, left.key(MIN_KEYS), index + 1, right);
    left.truncate(MIN_KEYS);
  }

  /** Splits this full root into two empty pages, and stays the root. */
  void splitRoot(Page<E> left, Page<E> right) {
    left.copyFrom(this, 0, size);
    children = new Object[MAX_KEYS + 1];
    children[0] = left;
    height++;
    truncate(0);
    splitChild(0, right);
  }

  /** Counts the keys here and below, and locks each page below for that. */
  long countKeys() {
    long count = size;
    for (int index = 0; !isLeaf() && index <= size; index++) {
      Page<E> child = child(index);
      child.lock();
      try {
        count += child.countKeys();
      } finally {
        child.unlock();
      }
    }
    return count;
  }

  /** Drops all keys and children of this root. */
  void becomeEmptyLeaf() {
    children = NO_CHILDREN;
    height = 0;
    truncate(0);
  }

  /** Takes the place of the only child of this root, which has no key left. */
  void absorbOnlyChild() {
    Page<E> child = child(0);
    copyFrom(child, 0, child.size);
  }

  /**
   * Moves a key from the child left of the key at {@code index}, through here, to the right one.
   */
  void rotateRight(int index) {
    Page<E> left = child(index);
    child(index + 1).insert(0, key(index), 0, left.childOrNull(left.size));
    keys[index] = left.delete(left.size - 1, left.size);
  }

  /** The mirror image of {@link #rotateRight}. */
  void rotateLeft(int index) {
    Page<E> left = child(index);
    Page<E> right = child(index + 1);
    left.insert(left.size, key(index), left.size + 1, right.childOrNull(0));
    keys[index] = right.delete(0, 0);
  }

  /** Moves the key at {@code index} and the whole child right of it into the child left of it. */
  void merge(int index) {
    Page<E> left = child(index);
    Page<E> right = child(index + 1);
    left.keys[left.size] = delete(index, index + 1);
    System.arraycopy(right.keys, 0, left.keys, left.size + 1, right.size);
    if (!left.isLeaf()) {
      System.arraycopy(right.children, 0, left.children, left.size + 1, right.size + 1);
    }
    left.size += 1 + right.size;
  }

  private @Nullable Object childOrNull(int index) {
    return isLeaf() ? null : children[index];
  }

  private void copyFrom(Page<E> source, int from, int count) {
    children = source.isLeaf() ? NO_CHILDREN : new Object[MAX_KEYS + 1];
    System.arraycopy(source.keys, from, keys, 0, count);
    if (!isLeaf()) {
      System.arraycopy(source.children, from, children, 0, count + 1);
    }
    size = count;
    height = source.height;
  }

  private void truncate(int count) {
    Arrays.fill(keys, count, MAX_KEYS, null);
    if (!isLeaf()) {
      Arrays.fill(children, count + 1, MAX_KEYS + 1, null);
    }
    size = count;
  }

  private static void insertAt(
      @Nullable Object[] array, int length, int index, @Nullable Object item) {
    System.arraycopy(array, index, array, index + 1, length - index);
    array[index] = item;
  }

  private static void deleteAt(@Nullable Object[] array, int length, int index) {
    System.arraycopy(array, index + 1, array, index, length - index - 1);
    array[length - 1] = null;
  }
}
