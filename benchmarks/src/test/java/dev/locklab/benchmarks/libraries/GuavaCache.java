package dev.locklab.benchmarks.libraries;

import com.google.common.cache.CacheBuilder;
import com.google.common.cache.CacheLoader;
import com.google.common.cache.LoadingCache;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.locks.Lock;
import java.util.function.Supplier;

/** Looks up a random key in a Guava cache of one segment, which has room for half of the keys. */
public final class GuavaCache extends LibraryWorkload {
  public GuavaCache(Supplier<Lock> locks) {
    super(Program.class, locks);
  }

  /** A hit takes no lock. A miss takes it twice: to announce the load, and to store and evict. */
  public static final class Program implements Use {
    private static final int CAPACITY = 1024;

    private final LoadingCache<Integer, Integer> cache =
        CacheBuilder.newBuilder()
            .concurrencyLevel(1)
            .maximumSize(CAPACITY)
            .build(CacheLoader.from(key -> -key));

    public Program() {
      for (int key = 0; key < CAPACITY; key++) {
        cache.put(key, -key);
      }
    }

    @Override
    public void run() {
      int key = ThreadLocalRandom.current().nextInt(2 * CAPACITY);
      expect("a cached value", cache.getUnchecked(key), -key);
    }

    @Override
    public void check() {
      expect("the cache's size", cache.size(), CAPACITY);
      expect("the number of keys", cache.asMap().keySet().toArray().length, CAPACITY);
    }
  }
}
