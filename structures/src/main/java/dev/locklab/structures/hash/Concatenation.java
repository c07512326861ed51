package dev.locklab.structures.hash;

import java.util.Collections;
import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.function.IntFunction;

/** Iterates over numbered parts in turn, opening each only when it gets there. */
final class Concatenation<E> implements Iterator<E> {
  private final int parts;
  private final IntFunction<Iterator<E>> open;
  private int opened;
  private Iterator<E> current = Collections.emptyIterator();
  private Iterator<E> lastUsed = current;

  Concatenation(int parts, IntFunction<Iterator<E>> open) {
    this.parts = parts;
    this.open = open;
  }

  @Override
  public boolean hasNext() {
    while (!current.hasNext() && opened < parts) {
      current = open.apply(opened++);
    }
    return current.hasNext();
  }

  @Override
  public E next() {
    if (!hasNext()) {
      throw new NoSuchElementException();
    }
    lastUsed = current;
    return current.next();
  }

  @Override
  public void remove() {
    lastUsed.remove();
  }
}
