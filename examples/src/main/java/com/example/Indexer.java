package com.example;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.StringTokenizer;
import java.util.concurrent.locks.ReentrantLock;
import java.util.stream.IntStream;

/**
 * A program that has never heard of LockLab, for {@code profile} and {@code tune}. On all cores, it
 * counts the words in half a million lines, which it takes from the given files, over and over.
 */
public final class Indexer {
  private static final int LINES = 500_000;

  private final ReentrantLock lock = new ReentrantLock();
  private final Map<String, Integer> counts = new HashMap<>();

  private Indexer() {}

  /** Takes the names of text files. */
  public static void main(String[] files) throws IOException {
    List<String> lines = new ArrayList<>();
    for (String file : files) {
      lines.addAll(Files.readAllLines(Path.of(file)));
    }
    Indexer indexer = new Indexer();
    IntStream.range(0, lines.isEmpty() ? 0 : LINES)
        .parallel()
        .forEach(i -> indexer.index(lines.get(i % lines.size())));
    System.out.println(indexer.counts.size() + " different words");
  }

  private void index(String line) {
    for (StringTokenizer words = new StringTokenizer(line); words.hasMoreTokens(); ) {
      count(words.nextToken());
    }
  }

  private void count(String word) {
    lock.lock();
    try {
      counts.merge(word, 1, Integer::sum);
    } finally {
      lock.unlock();
    }
  }
}
