package dev.locklab.locks.settings;

import dev.locklab.locks.providers.PerApplication;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Remembers what each name was last given in each application, and prints what is news. */
public final class Choices<C> {
  private static final int MOST_NAMES = 1000; // A program may make up names without end.

  private static final class Memory<C> {
    final Map<String, C> byName = new LinkedHashMap<>();
    List<String> warnings = List.of();
  }

  private final PerApplication<Memory<C>> memories = new PerApplication<>(Memory::new);

  /** Records a choice. It prints new warnings, and a new choice if the settings ask for that. */
  public void record(ClassLoader application, String name, C choice, Configuration configuration) {
    boolean verbose = configuration.isVerbose();
    List<String> warnings = configuration.warnings();
    List<Object> news = new ArrayList<>();
    Memory<C> memory = memories.of(application);
    synchronized (memory) {
      if (!warnings.equals(memory.warnings)) {
        news.addAll(warnings);
        memory.warnings = warnings;
      }
      C before = memory.byName.remove(name);
      memory.byName.put(name, choice);
      if (verbose && !choice.equals(before)) {
        news.add(choice);
      }
      if (memory.byName.size() > MOST_NAMES) {
        memory.byName.remove(memory.byName.keySet().iterator().next());
      }
    }
    for (Object message : news) {
      System.err.println("locklab: " + message.toString().replaceAll("\\p{Cc}", " "));
    }
  }

  /** Returns an application's choices, the latest last. */
  public List<C> of(ClassLoader application) {
    Memory<C> memory = memories.of(application);
    synchronized (memory) {
      return List.copyOf(memory.byName.values());
    }
  }
}
