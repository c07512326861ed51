package dev.locklab.benchmarks.load;

import java.nio.ByteBuffer;

/** A buffer of numbered lines, which starts again when it is full, as if it had been flushed. */
final class LogBuffer implements Section.Data {
  private static final int CAPACITY = 64 << 10;
  private static final int SHORTEST_LINE = 40;
  private static final int LONGEST_LINE = 120;

  private final byte[] text = new byte[LONGEST_LINE];
  private final ByteBuffer buffer = ByteBuffer.allocate(CAPACITY);
  private long lines;

  @Override
  public void operate(int random) {
    int length = SHORTEST_LINE + random % (LONGEST_LINE - SHORTEST_LINE);
    if (buffer.remaining() < Long.BYTES + length) {
      buffer.clear();
    }
    buffer.putLong(++lines).put(text, 0, length);
  }

  @Override
  public void check(long operations) {
    Load.expect("the number of lines", lines, operations);
  }
}
