package dev.locklab.benchmarks.load;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;

/** A cache with room for half of the keys. Even a hit writes, since it reorders the entries. */
final class LruCache implements Section.Data {
  private final Integer[] keys;
  private final Map<Integer, Integer> entries;
  private long lookUps;

  LruCache(int size) {
    keys = IntStream.range(0, 2 * size).boxed().toArray(Integer[]::new);
    entries =
        new LinkedHashMap<>(2 * size, 0.75f, true) {
          @Override
          protected boolean removeEldestEntry(Map.Entry<Integer, Integer> eldest) {
            return size() > size;
          }
        };
    IntStream.range(0, size).forEach(i -> entries.put(keys[i], keys[i]));
  }

  @Override
  public void operate(int random) {
    Integer key = keys[random % keys.length];
    if (entries.get(key) == null) {
      entries.put(key, key);
    }
    lookUps++;
  }

  @Override
  public void check(long operations) {
    Load.expect("the number of look-ups", lookUps, operations);
    Load.expect("the size of the cache", entries.size(), keys.length / 2);
  }
}
