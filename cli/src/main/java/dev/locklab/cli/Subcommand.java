package dev.locklab.cli;

import static java.util.Objects.requireNonNull;

import java.io.PrintWriter;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;

/** What every command needs. Results go to {@code out}; progress and errors to {@code err}. */
abstract class Subcommand implements Callable<Integer> {
  @CommandLine.Spec private @Nullable CommandSpec spec;

  final CommandSpec spec() {
    return requireNonNull(spec);
  }

  final PrintWriter out() {
    return spec().commandLine().getOut();
  }

  final PrintWriter err() {
    return spec().commandLine().getErr();
  }
}
