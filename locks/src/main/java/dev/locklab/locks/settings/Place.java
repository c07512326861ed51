package dev.locklab.locks.settings;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The settings in one place, such as the environment.
 *
 * @param settings by their keys as they were written
 * @param warnings about what looks like a setting and has no effect, but may be another program's
 */
record Place(SortedMap<String, Setting> settings, List<String> warnings) {

  /** Picks LockLab's settings from the properties or the variables of a process. */
  static Place of(
      String kind,
      Collection<String> keys,
      Function<String, @Nullable String> values,
      Predicate<String> namesALock) {
    Place place = new Place(new TreeMap<>(), new ArrayList<>());
    for (String key : keys) {
      // Two letters rule out nearly all of a process's keys, and cheaply.
      String value = Keys.startsWith(key, "lo") ? values.apply(key) : null;
      if (value == null) {
        continue;
      }
      Setting setting = new Setting(key, value, kind + " " + key);
      if (Keys.isKnown(key) || Keys.spells(key, Keys.FILE)) {
        place.settings.put(key, setting);
      } else if (Keys.resemblesAFamily(key, 1)
          || (Keys.startsWith(key, Keys.PREFIX) && namesALock.test(setting.value()))) {
        place.warnings.add(setting.origin() + " is not a setting, and has no effect");
      }
    }
    return place;
  }

  /** Finds {@code key} in either spelling; in the exact letter case if it can, or else in any. */
  Optional<Setting> get(String key) {
    String variable = Keys.variableOf(key);
    Setting exact = settings.getOrDefault(key, settings.get(variable));
    if (exact != null) {
      return Optional.of(exact);
    }
    for (Setting setting : settings.values()) {
      if (setting.key().equalsIgnoreCase(key) || setting.key().equalsIgnoreCase(variable)) {
        return Optional.of(setting);
      }
    }
    return Optional.empty();
  }
}
