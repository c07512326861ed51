package dev.locklab.locks.settings;

import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Properties;

/** A line of a properties file, joined with the lines that continue it. */
record PropertyLine(int number, String text) {

  /** Returns the lines that are neither blank nor comments, of a text whose lines end in LF. */
  static List<PropertyLine> allIn(String file) {
    List<PropertyLine> lines = new ArrayList<>();
    List<String> physical = List.of(file.split("\n", -1));
    int next = 0;
    while (next < physical.size()) {
      int number = next + 1;
      StringBuilder text = new StringBuilder(physical.get(next++).stripLeading());
      if (text.isEmpty() || "#!;".indexOf(text.charAt(0)) >= 0 || text.indexOf("//") == 0) {
        continue;
      }
      while (isContinued(text) && next < physical.size()) {
        text.setLength(text.length() - 1);
        text.append(physical.get(next++).stripLeading());
      }
      lines.add(new PropertyLine(number, text.toString().strip()));
    }
    return lines;
  }

  private static boolean isContinued(CharSequence text) {
    int end = text.length();
    while (end > 0 && text.charAt(end - 1) == '\\') {
      end--;
    }
    return (text.length() - end) % 2 == 1;
  }

  /** Returns the key and the value as {@link Properties} reads them; both may be empty. */
  Map.Entry<String, String> entry() throws IOException {
    Properties one = new Properties();
    try {
      one.load(new StringReader(text));
    } catch (IllegalArgumentException e) {
      throw new IOException("line " + number + ": " + e.getMessage(), e);
    }
    String key = one.isEmpty() ? "" : one.stringPropertyNames().iterator().next();
    return Map.entry(key.strip(), one.getProperty(key, ""));
  }
}
