package dev.locklab.locks;

import dev.locklab.locks.spec.Spec;
import java.util.ArrayList;
import java.util.List;

/** The catalog as test parameters. */
final class Specs {
  private Specs() {}

  /** Every built-in lock with each value of each choice, and one with statistics. */
  static List<String> all() {
    List<String> specs = new ArrayList<>();
    for (LockProvider lock : BuiltInLock.ALL) {
      specs.add(lock.name());
      lock.options()
          .forEach(
              option ->
                  option.choices().stream()
                      .skip(1)
                      .forEach(word -> specs.add(lock.name() + ":" + option.key() + "=" + word)));
    }
    specs.add("adaptive:stats=true");
    return specs;
  }

  static List<String> ours() {
    return all().stream().filter(spec -> !spec.startsWith("jdk")).toList();
  }

  static List<String> parking() {
    return BuiltInLock.ALL.stream()
        .flatMap(
            lock ->
                all().stream()
                    .filter(
                        spec ->
                            spec.equals(lock.name() + ":wait=park")
                                || (Spec.nameOf(spec).equals(lock.name())
                                    && lock.waiting().contains("parks"))))
        .toList();
  }
}
