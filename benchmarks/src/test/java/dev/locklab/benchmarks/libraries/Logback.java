package dev.locklab.benchmarks.libraries;

import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.encoder.PatternLayoutEncoder;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.classic.util.LogbackMDCAdapter;
import ch.qos.logback.core.OutputStreamAppender;
import java.io.BufferedOutputStream;
import java.io.OutputStream;
import java.util.concurrent.atomic.LongAdder;
import java.util.concurrent.locks.Lock;
import java.util.function.Supplier;

/** Logs a line through one logback appender, into a buffered stream that only counts. */
public final class Logback extends LibraryWorkload {
  public Logback(Supplier<Lock> locks) {
    super(Program.class, locks);
  }

  /** The appender formats a line outside its lock, and writes it inside. */
  public static final class Program implements Use {
    private static final String MESSAGE = "An order was placed";
    private static final String LINE = "INFO shop - " + MESSAGE + System.lineSeparator();

    private final OutputStreamAppender<ILoggingEvent> appender = new OutputStreamAppender<>();
    private final LongAdder lines = new LongAdder();
    private final Logger logger;
    private final Counter counter = new Counter();

    public Program() {
      LoggerContext context = new LoggerContext();
      context.setMDCAdapter(new LogbackMDCAdapter());
      PatternLayoutEncoder encoder = new PatternLayoutEncoder();
      encoder.setContext(context);
      encoder.setPattern("%level %logger - %msg%n");
      encoder.start();
      appender.setContext(context);
      appender.setEncoder(encoder);
      appender.setImmediateFlush(false);
      appender.setOutputStream(new BufferedOutputStream(counter));
      appender.start();
      logger = context.getLogger("shop");
      logger.addAppender(appender);
    }

    @Override
    public void run() {
      logger.info(MESSAGE);
      lines.increment();
    }

    @Override
    public void check() {
      appender.stop();
      expect("the number of bytes logged", counter.bytes, lines.sum() * LINE.length());
    }

    static final class Counter extends OutputStream {
      long bytes;

      @Override
      public void write(int oneByte) {
        bytes++;
      }

      @Override
      public void write(byte[] buffer, int offset, int length) {
        bytes += length;
      }
    }
  }
}
