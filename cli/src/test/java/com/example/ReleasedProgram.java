package com.example;

import dev.locklab.locks.AbstractLock;
import dev.locklab.locks.AdaptiveLock;
import dev.locklab.locks.Locks;
import dev.locklab.structures.counter.LockedCounter;
import dev.locklab.structures.counter.SloppyCounter;
import dev.locklab.structures.hash.BucketHashTable;
import dev.locklab.structures.hash.StripedHashMap;
import dev.locklab.structures.list.CoarseList;
import dev.locklab.structures.list.HandOverHandList;
import dev.locklab.structures.list.HybridList;
import dev.locklab.structures.queue.BoundedQueue;
import dev.locklab.structures.queue.SingleLockQueue;
import dev.locklab.structures.queue.TwoLockQueue;
import dev.locklab.structures.tree.CoarseBTree;
import dev.locklab.structures.tree.CoupledBTree;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Lock;
import java.util.function.Supplier;

/**
 * A user's program, written for release 0.1.0. Never edit it to suit the library. It throws if it
 * gets a wrong answer.
 */
public final class ReleasedProgram {
  private static final int ITEMS = 100;

  private ReleasedProgram() {}

  /** Uses every structure over several kinds of lock. */
  public static void main(String[] args) throws Exception {
    List<Supplier<? extends Lock>> suppliers =
        List.of(
            ReleasedLock::new,
            () -> new AdaptiveLock() {},
            Locks.configured("orders"),
            Locks.factory("mcs:wait=park:stats=true"));
    for (Supplier<? extends Lock> locks : suppliers) {
      count(locks);
      collect(locks);
      handOver(locks);
    }
    AbstractLock lock = new ReleasedLock();
    expect(true, lock.tryLock() && lock.tryLock(1, TimeUnit.SECONDS));
    expect(2, lock.getHoldCount());
    expect(true, lock.isLocked() && lock.isHeldByCurrentThread());
  }

  private static void count(Supplier<? extends Lock> locks) {
    LockedCounter exact = new LockedCounter(locks);
    SloppyCounter sloppy = new SloppyCounter(locks, 8, 2);
    StripedHashMap<String, Integer> map = new StripedHashMap<>(locks);
    for (int i = 0; i < ITEMS; i++) {
      exact.add(1);
      sloppy.add(i % 2, 1);
      map.merge("orders", 1, Integer::sum);
    }
    expect(List.of(100L, 100L, 100), List.<Number>of(exact.get(), sloppy.sum(), map.get("orders")));
  }

  private static void collect(Supplier<? extends Lock> locks) {
    List<Collection<Integer>> collections =
        List.of(
            new CoarseList<>(locks),
            new HandOverHandList<>(locks),
            new HybridList<>(locks, 2),
            new SingleLockQueue<>(locks),
            new TwoLockQueue<>(locks),
            new BucketHashTable<>(locks, 61),
            new CoarseBTree<Integer>(locks),
            new CoupledBTree<Integer>(locks));
    for (Collection<Integer> collection : collections) {
      collection.addAll(List.of(3, 1, 2));
      collection.remove(2);
      expect(List.of(1, 3), collection.stream().sorted().toList());
    }
  }

  /** A queue with room for one makes both threads wait on the lock's conditions. */
  private static void handOver(Supplier<? extends Lock> locks) throws Exception {
    BoundedQueue<Integer> queue = new BoundedQueue<>(locks, 1);
    CompletableFuture<Void> producer = CompletableFuture.runAsync(() -> fill(queue));
    for (int i = 0; i < ITEMS; i++) {
      expect(i, queue.poll(30, TimeUnit.SECONDS));
    }
    producer.get(30, TimeUnit.SECONDS);
  }

  private static void fill(BoundedQueue<Integer> queue) {
    try {
      for (int i = 0; i < ITEMS; i++) {
        queue.put(i);
      }
    } catch (InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }

  private static void expect(Object expected, Object actual) {
    if (!expected.equals(actual)) {
      throw new AssertionError("expected " + expected + ", not " + actual);
    }
  }
}
