package dev.locklab.benchmarks.libraries;

import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.LoadingCache;
import java.util.concurrent.ThreadLocalRandom;

/** Looks up a random key in a Caffeine cache with room for half of them. Callers evict. */
public final class CaffeineCache implements LibraryWorkload.Use {
  private static final int CAPACITY = 1024;

  private final LoadingCache<Integer, Integer> cache =
      Caffeine.newBuilder().maximumSize(CAPACITY).executor(Runnable::run).build(key -> -key);

  @Override
  public void run() {
    int key = ThreadLocalRandom.current().nextInt(2 * CAPACITY);
    LibraryWorkload.expect("a cached value", cache.get(key), -key);
  }

  @Override
  public void check() {
    cache.cleanUp();
    LibraryWorkload.expect("the excess size", Math.max(0, cache.estimatedSize() - CAPACITY), 0);
  }
}
