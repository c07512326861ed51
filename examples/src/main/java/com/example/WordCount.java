package com.example;

import dev.locklab.locks.Locks;
import dev.locklab.locks.spec.SpecException;
import dev.locklab.structures.counter.Counter;
import dev.locklab.structures.counter.SloppyCounter;
import dev.locklab.structures.hash.StripedHashMap;
import dev.locklab.structures.queue.BoundedQueue;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Counts the words of text files in parallel. No line here names a lock: configuration does. */
public final class WordCount {
  private static final int WORKERS = 4;
  private static final Pattern WORD = Pattern.compile("\\p{L}+");

  private final BlockingQueue<Optional<String>> lines =
      new BoundedQueue<>(Locks.configured("lines"), 256);
  private final Map<String, Long> counts = new StripedHashMap<>(Locks.configured("counts"));
  private final Counter total = new SloppyCounter(Locks.configured("total"), 1024);

  private WordCount() {}

  /** Takes the files' names. */
  public static void main(String[] files) throws InterruptedException {
    try {
      WordCount count = new WordCount();
      count.read(files);
      count.print();
    } catch (IOException | SpecException e) {
      System.err.println(e);
      System.exit(2);
    }
  }

  private void read(String[] files) throws IOException, InterruptedException {
    List<Thread> workers = Stream.generate(() -> new Thread(this::work)).limit(WORKERS).toList();
    workers.forEach(Thread::start);
    for (String file : files) {
      for (String line : Files.readAllLines(Path.of(file))) {
        lines.put(Optional.of(line));
      }
    }
    for (int i = 0; i < WORKERS; i++) {
      lines.put(Optional.empty()); // Tells one worker to stop.
    }
    for (Thread worker : workers) {
      worker.join();
    }
  }

  private void work() {
    try {
      for (Optional<String> line = lines.take(); line.isPresent(); line = lines.take()) {
        for (Matcher word = WORD.matcher(line.get()); word.find(); ) {
          counts.merge(word.group().toLowerCase(Locale.ROOT), 1L, Long::sum);
          total.increment();
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void print() {
    System.out.println(total.sum() + " words, " + counts.size() + " different");
    counts.entrySet().stream()
        .sorted(
            Map.Entry.<String, Long>comparingByValue()
                .reversed()
                .thenComparing(Map.Entry.comparingByKey()))
        .limit(5)
        .forEach(entry -> System.out.println("  " + entry.getValue() + " " + entry.getKey()));
    for (String name : List.of("lines", "counts", "total")) {
      // All locks of one name share their statistics, so any of them will do.
      System.out.println(
          name
              + " on "
              + Locks.statistics(Locks.configured(name).get())
                  .map(Object::toString)
                  .orElse("a lock without stats=true"));
    }
  }
}
