package dev.locklab.cli;

import dev.locklab.cli.profile.Profiling;
import dev.locklab.cli.program.JavaCommand;
import dev.locklab.cli.program.Launcher;
import dev.locklab.cli.program.Streams;
import java.io.IOException;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code locklab profile}. */
@Command(
    name = "profile",
    description = "Shows which locks an unchanged Java program waits for.",
    showEndOfOptionsDelimiterInUsageHelp = true,
    footer = {
      "%nIt ends with the program's exit code. Stop a server with Ctrl-C or SIGTERM.",
      "%nExample:%n  locklab profile --order -- java -jar shop.jar"
    })
final class ProfileCommand extends ProgramCommand {
  @Option(
      names = "--order",
      description = "Also report cycles in the order of locking, which could deadlock.")
  private boolean order;

  @Override
  public Integer call() throws IOException, InterruptedException {
    JavaCommand program = program();
    Path folder = newFolder();
    try (Launcher launcher = new Launcher(program)) {
      Profiling run = Profiling.run(launcher, order, Streams.INHERITED);
      int code = run.ending().exitCode();
      if (run.profile().isPresent()) {
        publish(run.profile().get(), folder);
      } else {
        err().println("locklab: " + run.whyNone());
      }
      launcher.exitWith(code);
      return code;
    }
  }
}
