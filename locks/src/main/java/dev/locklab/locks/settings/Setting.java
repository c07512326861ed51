package dev.locklab.locks.settings;

/** A value, the key as it was written, and where it was set. */
public record Setting(String key, String value, String origin) {
  private static final String OPENING_QUOTES = "\"'\u201c\u2018";
  private static final String CLOSING_QUOTES = "\"'\u201d\u2019";

  /** Drops the quotes that a shell would have removed, and that other places leave in. */
  public Setting {
    value = value.strip();
    int last = value.length() - 1;
    if (last > 0
        && OPENING_QUOTES.indexOf(value.charAt(0)) >= 0
        && CLOSING_QUOTES.indexOf(value.charAt(last)) >= 0) {
      value = value.substring(1, last);
    }
  }
}
