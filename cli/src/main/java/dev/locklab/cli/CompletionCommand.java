package dev.locklab.cli;

import picocli.AutoComplete;
import picocli.CommandLine.Command;

/** {@code locklab completion}. */
@Command(
    name = "completion",
    description = "Prints a completion script for bash and zsh.",
    footer = "%nExample:%n  source <(locklab completion)")
final class CompletionCommand extends Subcommand {
  @Override
  public Integer call() {
    out().println(AutoComplete.bash("locklab", spec().root().commandLine()));
    return Main.OK;
  }
}
