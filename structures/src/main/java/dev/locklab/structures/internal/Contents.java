package dev.locklab.structures.internal;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.List;

/**
 * Copies a structure's elements, also into and out of a serialized stream.
 *
 * <p>The stream holds a structure's options and its {@link LockSource}, and then an array of the
 * elements; nothing of its nodes. The reader first sets up an empty structure and then fills it, so
 * an element may refer to the structure that holds it. That is why the fields which hold locks and
 * nodes are not final, although each is set only once.
 */
public final class Contents {
  private Contents() {}

  /** Writes the fields that are not transient, and then the elements. */
  public static void write(ObjectOutputStream out, Collection<?> elements) throws IOException {
    out.defaultWriteObject();
    out.writeObject(elements.toArray());
  }

  /** Reads the fields, lets {@code setUp} make the empty structure, and returns the elements. */
  @SuppressWarnings("unchecked") // A stream cannot be checked against a type parameter.
  public static <E> List<E> read(ObjectInputStream in, Runnable setUp)
      throws IOException, ClassNotFoundException {
    in.defaultReadObject();
    setUp.run();
    if (in.readObject() instanceof Object[] elements && !Arrays.asList(elements).contains(null)) {
      return (List<E>) Arrays.asList(elements);
    }
    throw new InvalidObjectException("elements are missing from the stream");
  }

  /** Returns the order in which to insert elements at a list's head, so that they keep theirs. */
  public static <E> List<E> reversed(Collection<? extends E> elements) {
    List<E> reversed = new ArrayList<>(requireNonNull(elements, "elements"));
    Collections.reverse(reversed);
    return reversed;
  }
}
