package dev.locklab.structures.queue;

import static java.util.stream.Collectors.joining;

import dev.locklab.structures.internal.Walk;
import java.util.AbstractQueue;
import java.util.List;
import java.util.Spliterator;

/** A queue whose arrays and text show its elements as they were at one moment. */
abstract class SnapshotQueue<E> extends AbstractQueue<E> {
  /** Copies the elements, in order, while nobody can add or remove one. */
  abstract List<E> snapshot();

  @Override
  public Object[] toArray() {
    return snapshot().toArray();
  }

  @Override
  public <T> T[] toArray(T[] array) {
    return snapshot().toArray(array);
  }

  @Override
  @SuppressWarnings("ReferenceEquality")
  public String toString() {
    return snapshot().stream()
        .map(element -> element == this ? "(this Collection)" : element.toString())
        .collect(joining(", ", "[", "]"));
  }

  @Override
  public Spliterator<E> spliterator() {
    return Walk.spliterator(this, Spliterator.ORDERED);
  }
}
