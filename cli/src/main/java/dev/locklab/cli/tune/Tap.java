package dev.locklab.cli.tune;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** Passes one of a program's outputs on, and notes the metric and uncaught exceptions in it. */
final class Tap {
  private static final int LONGEST_LINE = 1 << 16;
  private static final long DRAIN_MILLIS = 2_000; // The program's children may keep the pipe open.

  private final @Nullable Metric metric;
  private final Thread pump;
  private final ByteArrayOutputStream line = new ByteArrayOutputStream();
  private volatile OptionalDouble last = OptionalDouble.empty();
  private volatile boolean threadDied;

  Tap(@Nullable Metric metric, InputStream from, PrintStream to) {
    this.metric = metric;
    pump = new Thread(() -> copy(from, to));
    pump.setDaemon(true);
    pump.start();
  }

  /** Waits for the end of the output, and returns the last value. */
  OptionalDouble value() throws InterruptedException {
    pump.join(DRAIN_MILLIS);
    return last;
  }

  /** Call it after {@link #value}. */
  boolean sawAThreadDie() {
    return threadDied;
  }

  private void copy(InputStream from, PrintStream to) {
    byte[] buffer = new byte[LONGEST_LINE];
    try (from) {
      for (int length = from.read(buffer); length >= 0; length = from.read(buffer)) {
        to.write(buffer, 0, length);
        to.flush();
        scan(buffer, length);
      }
    } catch (IOException closed) {
      // The program has ended, and so has its output.
    }
    endLine();
  }

  private void scan(byte[] buffer, int length) {
    for (int i = 0; i < length; i++) {
      if (buffer[i] == '\n' || buffer[i] == '\r') {
        endLine();
      } else if (line.size() < LONGEST_LINE) {
        line.write(buffer[i]);
      }
    }
  }

  private void endLine() {
    String text = line.toString(UTF_8);
    if (text.contains("Exception in thread \"")) {
      threadDied = true;
    }
    OptionalDouble value = metric == null ? OptionalDouble.empty() : metric.in(text);
    if (value.isPresent()) {
      last = value;
    }
    line.reset();
  }
}
