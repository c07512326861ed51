package dev.locklab.benchmarks.run;

import dev.locklab.benchmarks.fork.Link;
import dev.locklab.benchmarks.fork.Measurement;
import dev.locklab.benchmarks.host.JmhHost;
import dev.locklab.benchmarks.host.Order;
import dev.locklab.benchmarks.results.Setting;
import dev.locklab.harness.ChildJvm;
import dev.locklab.harness.ClassPath;
import dev.locklab.harness.InputException;
import java.io.IOException;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** This JVM's end of the {@link JmhHost}, which sets the deadlines for its forks itself. */
final class Host implements AutoCloseable {
  private static final int START_UP_MILLIS = 120_000;

  /** Ctrl-C reaches the forks too, and may end them a moment before this JVM hears of it. */
  private static final long SIGNAL_MILLIS = 300;

  /** The host mostly waits, so it should start fast and then keep off the CPUs. */
  private static final List<String> OPTIONS =
      List.of(
          "-XX:TieredStopAtLevel=1",
          "-XX:+UseSerialGC",
          "-Djmh.blackhole.autoDetect=false",
          "-Djmh.ignoreLock=true", // JmhLock holds it.
          "-Djava.io.tmpdir=" + Path.of(System.getProperty("java.io.tmpdir")).toAbsolutePath());

  private final ChildJvm jvm;
  private final ServerSocket port = Link.listen();
  private final Thread keeper;
  private @Nullable Link link;

  /** Starts the host in this JVM's working directory, where a user's workload expects to run. */
  Host(ClassPath classPath, Path logs, Path jmhFile) throws IOException {
    jvm = new ChildJvm(classPath, OPTIONS, logs, Duration.ofDays(365));
    List<String> arguments = List.of(Link.addressOf(port), jmhFile.toAbsolutePath().toString());
    keeper = new Thread(() -> keep(arguments));
    keeper.start();
  }

  private void keep(List<String> arguments) {
    try (port) {
      jvm.runIn(Path.of(""), JmhHost.class, arguments);
    } catch (IOException | InterruptedException e) {
      // The host is gone, which measure finds out.
    }
  }

  /**
   * Has an order measured.
   *
   * @throws InterruptedException if the user is ending the run, so that the forks show nothing
   */
  Map<Setting, Measurement> measure(Order order, Consumer<Order.Step> listener)
      throws IOException, InterruptedException {
    Order.Answer answer;
    try {
      if (link == null) {
        link = Link.accept(port, START_UP_MILLIS);
      }
      link.send(order);
      Object word = link.receive(Object.class);
      for (; word instanceof Order.Step step; word = link.receive(Object.class)) {
        listener.accept(step);
      }
      answer = (Order.Answer) word;
    } catch (IOException e) {
      Thread.sleep(SIGNAL_MILLIS);
      throw new IOException("JMH cannot run: " + jvm.lastWords(), e);
    }
    if (!answer.refusal().isEmpty()
        || !answer.measurements().values().stream().allMatch(Measurement::isOk)) {
      Thread.sleep(SIGNAL_MILLIS);
    }
    if (!answer.refusal().isEmpty()) {
      throw new InputException(
          "a fork could not start; check the JVM options and profilers: " + answer.refusal());
    }
    return answer.measurements();
  }

  /** Ends the host and every fork that is left. */
  @Override
  public void close() throws IOException {
    keeper.interrupt();
    try {
      keeper.join();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    if (link != null) {
      link.close();
    }
  }
}
