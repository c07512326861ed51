package dev.locklab.stress.models;

import dev.locklab.stress.subject.Subject;
import dev.locklab.structures.catalog.Structure;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.LinkedBlockingQueue;
import org.jetbrains.lincheck.datastructures.IntGen;
import org.jetbrains.lincheck.datastructures.Operation;
import org.jetbrains.lincheck.datastructures.Param;
import org.jspecify.annotations.Nullable;

/** A queue, which starts empty. */
@Param(name = "element", gen = IntGen.class, conf = "1:2")
public class QueueModel {
  private final Queue<Integer> queue;

  /** The sequential model. */
  public static class Sequential extends QueueModel {
    public Sequential() {
      super(
          Subject.spec().structure() == Structure.BOUNDED_QUEUE
              ? new LinkedBlockingQueue<>(Subject.spec().spec().integer("capacity"))
              : new ArrayDeque<>());
    }
  }

  public QueueModel() {
    this(Subject.structure());
  }

  private QueueModel(Queue<Integer> queue) {
    this.queue = queue;
  }

  @Operation
  public boolean offer(@Param(name = "element") int element) {
    return queue.offer(element);
  }

  @Operation
  public @Nullable Integer poll() {
    return queue.poll();
  }

  @Operation
  public @Nullable Integer peek() {
    return queue.peek();
  }

  @Operation
  public boolean remove(@Param(name = "element") int element) {
    return queue.remove(element);
  }

  @Operation
  public int size() {
    return queue.size();
  }
}
