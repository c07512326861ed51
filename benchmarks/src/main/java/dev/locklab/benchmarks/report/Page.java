package dev.locklab.benchmarks.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Puts an offline page together from a template, the files that it includes, and its data. */
public final class Page {
  private static final Pattern INCLUDE = Pattern.compile("/\\*include ([\\w.-]+)\\*/");

  private Page() {}

  /** Returns the page. Its files lie beside {@code owner}, or else in this package. */
  public static String html(Class<?> owner, String template, JsonNode data) {
    // Without a '<', no text in the data can end its script element.
    String json = data.toString().replace("<", "\\u003c");
    return INCLUDE
        .matcher(resource(owner, template))
        .replaceAll(
            match ->
                Matcher.quoteReplacement(
                    match.group(1).equals("data") ? json : resource(owner, match.group(1))));
  }

  private static String resource(Class<?> owner, String name) {
    Class<?> home = owner.getResource(name) != null ? owner : Page.class;
    try (InputStream in = requireNonNull(home.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
