package dev.locklab.locks.settings;

import dev.locklab.locks.internal.Spelling;
import dev.locklab.locks.spec.SpecException;
import java.io.IOException;
import java.io.StringReader;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Properties;
import java.util.TreeSet;

/** Reads the lock settings in the text of a properties file. */
final class ConfigurationFile {
  private static final int TYPO_DISTANCE = 2;

  private ConfigurationFile() {}

  /** Returns the settings by lower-case key. Keys of other programs may share the file. */
  static Map<String, Setting> parse(String text, String file) throws IOException {
    Properties properties = new Properties();
    try {
      properties.load(new StringReader(Spelling.plainSpaces(text)));
    } catch (IllegalArgumentException e) {
      throw new IOException(e.getMessage(), e);
    }
    Map<String, Setting> settings = new HashMap<>();
    for (String written : new TreeSet<>(properties.stringPropertyNames())) {
      String key = written.strip().toLowerCase(Locale.ROOT);
      Setting setting =
          new Setting(properties.getProperty(written).strip(), file + ", key " + written);
      if (key.equals(Keys.LOCK) || key.startsWith(Keys.LOCK + ".")) {
        Setting other = settings.put(key, setting);
        if (other != null && !other.spec().equalsIgnoreCase(setting.spec())) {
          throw new SpecException(
              "%s sets %s twice: '%s' and '%s'".formatted(file, key, other.spec(), setting.spec()));
        }
      } else if (looksLikeOurs(key)) {
        throw new SpecException(
            "unknown key '%s' in %s; use %3$s or %3$s.NAME".formatted(written, file, Keys.LOCK));
      }
    }
    return settings;
  }

  /** Ignoring a misspelt key would silently select another lock. */
  private static boolean looksLikeOurs(String key) {
    String start = key.substring(0, Math.min(key.length(), Keys.LOCK.length()));
    return key.startsWith("locklab") || Spelling.distance(start, Keys.LOCK) <= TYPO_DISTANCE;
  }
}
