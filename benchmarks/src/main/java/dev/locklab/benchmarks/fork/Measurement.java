package dev.locklab.benchmarks.fork;

import dev.locklab.benchmarks.results.Cell;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What one fork measured.
 *
 * @param latencies a compressed HdrHistogram
 * @param problem why the fork stalled or failed; empty if the status is {@code OK}
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Measurement(
    Cell.Status status, String problem, List<Sample> samples, byte[] latencies, @Nullable Long lag)
    implements Serializable {

  /** Returns a measurement without figures. */
  public static Measurement ended(Cell.Status status, String problem) {
    return new Measurement(status, problem, List.of(), new byte[0], null);
  }
}
