package dev.locklab.cli.tune;

import dev.locklab.cli.program.Streams;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** Gives every run the input that the first one got, and reads the metric from its output. */
public final class RepeatableStreams implements Streams {
  private final Path input;
  private final @Nullable Metric metric;
  private @Nullable OutputStream recording;
  private List<Tap> taps = List.of();
  private OptionalDouble value = OptionalDouble.empty();

  /** Keeps the input in {@code scratch}. */
  public RepeatableStreams(Path scratch, @Nullable Metric metric) {
    this.input = scratch.resolve("input");
    this.metric = metric;
  }

  @Override
  public Process start(ProcessBuilder builder) throws IOException {
    Redirect output = metric == null ? Redirect.INHERIT : Redirect.PIPE;
    Process process =
        builder
            .redirectInput(recording == null ? Redirect.PIPE : Redirect.from(input.toFile()))
            .redirectOutput(output)
            .redirectError(Redirect.PIPE)
            .start();
    if (recording == null) {
      OutputStream file = Files.newOutputStream(input);
      recording = file;
      Thread feeder = new Thread(() -> feed(process.getOutputStream(), file));
      feeder.setDaemon(true); // A terminal's input never ends.
      feeder.start();
    }
    taps =
        List.of(
            new Tap(metric, process.getInputStream(), System.out), // Empty if it is inherited.
            new Tap(metric, process.getErrorStream(), System.err));
    return process;
  }

  @Override
  public void finish() throws IOException, InterruptedException {
    if (recording != null) {
      recording.close();
    }
    value = OptionalDouble.empty();
    for (Tap tap : taps) {
      OptionalDouble found = tap.value();
      value = value.isPresent() ? value : found;
    }
  }

  /** Returns null if wall time is judged. */
  @Nullable Metric metric() {
    return metric;
  }

  /** Returns the last run's metric: from its standard output, or else from its standard error. */
  public OptionalDouble value() {
    return value;
  }

  /** Returns whether a thread of the last run ended with an uncaught exception. */
  boolean lostAThread() {
    return taps.stream().anyMatch(Tap::sawAThreadDie);
  }

  private static void feed(OutputStream program, OutputStream file) {
    byte[] buffer = new byte[8192];
    try (program) {
      for (int length = System.in.read(buffer); length >= 0; length = System.in.read(buffer)) {
        file.write(buffer, 0, length);
        program.write(buffer, 0, length);
        program.flush();
      }
    } catch (IOException closed) {
      // The first run reads no more.
    }
  }
}
