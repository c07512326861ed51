package dev.locklab.cli;

import dev.locklab.harness.Progress;
import java.io.PrintWriter;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/** A bar with the time left: redrawn on a terminal, and a line now and then in a log. */
final class ProgressLine implements Progress, AutoCloseable {
  private static final int WIDTH = 79;
  private static final int LABEL_WIDTH = 32;
  private static final int REDRAW_MILLIS = 1_000;
  private static final int LOG_MILLIS = 10_000;

  private final PrintWriter err;
  private @Nullable ProgressBar bar;
  private String lastLine = "";

  ProgressLine(PrintWriter err) {
    this.err = err;
  }

  @Override
  public void step(int done, int total, String next) {
    if (bar == null) {
      bar =
          new ProgressBarBuilder()
              .setInitialMax(total)
              .setStyle(ProgressBarStyle.ASCII)
              .setUpdateIntervalMillis(Terminal.PRESENT ? REDRAW_MILLIS : LOG_MILLIS)
              .continuousUpdate()
              .setConsumer(new DelegatingProgressBarConsumer(this::draw, WIDTH))
              .build();
    }
    String label = Terminal.printable(next) + " ".repeat(LABEL_WIDTH);
    bar.stepTo(done).setExtraMessage(label.substring(0, LABEL_WIDTH));
  }

  /** Prints text that stays, without the bar cutting into it. */
  synchronized void above(Runnable printing) {
    err.print(Terminal.PRESENT ? "\r" + " ".repeat(WIDTH) + "\r" : "");
    printing.run();
    err.flush();
  }

  /** Fills the bar. */
  void finish() {
    if (bar != null) {
      bar.stepTo(bar.getMax()).setExtraMessage(" ".repeat(LABEL_WIDTH));
    }
  }

  @Override
  public void close() {
    if (bar != null) {
      bar.close();
      err.println();
    }
  }

  private synchronized void draw(String line) {
    if (Terminal.PRESENT) {
      err.print("\r" + line);
    } else if (!line.equals(lastLine)) {
      err.println(line.stripTrailing());
    }
    err.flush();
    lastLine = line;
  }
}
