package dev.locklab.cli;

import dev.locklab.cli.profile.Profile;
import dev.locklab.cli.profile.ProfileFiles;
import dev.locklab.cli.program.JavaCommand;
import dev.locklab.harness.Output;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** What the commands share that run the user's own program. */
abstract class ProgramCommand extends Subcommand {
  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Default: a new dated folder under results/.")
  private @Nullable Path folder;

  @Parameters(
      arity = "1..*",
      paramLabel = "COMMAND",
      description = "After '--', the java command that starts the program.")
  private List<String> words = new ArrayList<>();

  final JavaCommand program() {
    return new JavaCommand(words);
  }

  /** Makes the output folder, which must hold neither a profile nor any of {@code others}. */
  final Path newFolder(String... others) {
    List<String> files = new ArrayList<>(List.of(ProfileFiles.JSON, ProfileFiles.REPORT));
    files.addAll(List.of(others));
    return Output.folder(folder, spec().name(), files);
  }

  final void publish(Profile profile, Path to) throws IOException {
    ProfileFiles.write(profile, to);
    new ProfilePrinter(out()).print(profile);
    out().println("Profile: " + to.resolve(ProfileFiles.JSON));
    out().println("Report:  " + to.resolve(ProfileFiles.REPORT));
  }
}
