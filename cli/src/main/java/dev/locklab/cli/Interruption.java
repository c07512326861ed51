package dev.locklab.cli;

import static java.util.concurrent.TimeUnit.SECONDS;

import java.util.concurrent.CountDownLatch;

/** Turns Ctrl-C into an interrupt of the thread that makes it, and gives that time to report. */
final class Interruption {
  private static final int REPORTING_SECONDS = 20;

  private final Thread worker = Thread.currentThread();
  private final CountDownLatch reported = new CountDownLatch(1);

  Interruption() {
    Runtime.getRuntime().addShutdownHook(new Thread(this::delayExit));
  }

  /** Says that there is nothing left to report. */
  void allowExit() {
    reported.countDown();
  }

  private void delayExit() {
    if (reported.getCount() > 0) {
      worker.interrupt();
      try {
        boolean unused = reported.await(REPORTING_SECONDS, SECONDS);
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
      }
    }
  }
}
