package com.example;

import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.locks.Lock;
import java.util.function.Supplier;

/**
 * A workload for {@code locklab bench}: an order book under one lock. It uses nothing of LockLab.
 * All threads share one instance, and each call of {@link #run} is one operation.
 */
public final class Orders implements Runnable, AutoCloseable {
  private static final int PRICES = 200;
  private static final int MOST_OPEN = 1_000;

  private final Lock lock;
  private final TreeMap<Integer, Integer> openByPrice = new TreeMap<>();
  private long placed;
  private long filled;

  /** Takes its lock from the benchmark, in place of {@code new ReentrantLock()}. */
  public Orders(Supplier<Lock> locks) {
    lock = locks.get();
  }

  /** Places an order, and fills the cheapest one if the book is full. */
  @Override
  public void run() {
    int price = ThreadLocalRandom.current().nextInt(PRICES);
    lock.lock();
    try {
      openByPrice.merge(price, 1, Integer::sum);
      placed++;
      if (placed - filled > MOST_OPEN) {
        fillCheapest();
      }
    } finally {
      lock.unlock();
    }
  }

  private void fillCheapest() {
    Map.Entry<Integer, Integer> cheapest = openByPrice.pollFirstEntry();
    if (cheapest.getValue() > 1) {
      openByPrice.put(cheapest.getKey(), cheapest.getValue() - 1);
    }
    filled++;
  }

  /** Runs after the threads have stopped. An exception fails the lock's cell. */
  @Override
  public void close() {
    long open = openByPrice.values().stream().mapToLong(Integer::longValue).sum();
    if (open != placed - filled) {
      throw new IllegalStateException(open + " orders are open, not " + (placed - filled));
    }
  }
}
