package dev.locklab.benchmarks.run;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;

/** JMH's lock file, held for a whole run, so that no two benchmarks disturb each other. */
final class JmhLock {
  private JmhLock() {}

  /** Takes the lock, or throws with one plain line. */
  static Closeable take() throws IOException {
    if (Boolean.getBoolean("jmh.ignoreLock")) {
      return () -> {};
    }
    Path file = Path.of(System.getProperty("java.io.tmpdir"), "jmh.lock");
    FileChannel channel;
    try {
      channel = FileChannel.open(file, CREATE, WRITE);
    } catch (IOException e) {
      throw new IOException("cannot open the JMH lock " + file + ": " + e, e);
    }
    boolean unused = file.toFile().setWritable(true, false); // For other users' runs, as JMH does.
    if (channel.tryLock() == null) {
      channel.close();
      throw new IOException(
          "another benchmark is running on this machine; wait for it to end (it holds the JMH lock "
              + file
              + ")");
    }
    return channel;
  }
}
