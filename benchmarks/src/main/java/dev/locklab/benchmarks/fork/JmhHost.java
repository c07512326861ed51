package dev.locklab.benchmarks.fork;

import dev.locklab.harness.ChildJvm;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.CommandLineOptionException;
import org.openjdk.jmh.runner.options.CommandLineOptions;

/** The child JVM in which JMH runs and starts its fork. */
public final class JmhHost {
  private JmhHost() {}

  /** Takes JMH's own arguments. */
  public static void main(String[] args) throws CommandLineOptionException, RunnerException {
    ChildJvm.dieWithParent();
    new org.openjdk.jmh.runner.Runner(new CommandLineOptions(args)).run();
  }
}
