package dev.locklab.benchmarks.overhead;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.List;
import java.util.Scanner;
import java.util.concurrent.atomic.LongAdder;

/** A JVM that reads "THREADS MILLIS", runs its workload so, and answers with the throughput. */
final class Resident {
  private static volatile boolean running;

  private Resident() {}

  public static void main(String[] arguments) throws Exception {
    Runnable workload =
        Class.forName(arguments[0]).asSubclass(Runnable.class).getConstructor().newInstance();
    System.gc(); // Ages the locks.
    for (Scanner in = new Scanner(System.in, UTF_8); in.hasNextInt(); ) {
      System.out.println(turn(workload, in.nextInt(), in.nextInt()));
    }
  }

  private static double turn(Runnable workload, int count, int millis) throws InterruptedException {
    LongAdder operations = new LongAdder();
    List<Thread> threads = new ArrayList<>();
    while (threads.size() < count) {
      threads.add(new Thread(() -> operations.add(work(workload))));
    }
    running = true;
    long start = System.nanoTime();
    threads.forEach(Thread::start);
    Thread.sleep(millis);
    running = false;
    for (Thread thread : threads) {
      thread.join();
    }
    return operations.sum() * 1e9 / (System.nanoTime() - start);
  }

  private static long work(Runnable workload) {
    long done = 0;
    for (; running; done++) {
      workload.run();
    }
    return done;
  }
}
