package dev.locklab.cli.profile;

import static java.util.Comparator.comparingLong;

import dev.locklab.agent.findings.Findings;
import dev.locklab.agent.findings.SiteProfile;
import dev.locklab.agent.profile.Monitors;
import dev.locklab.agent.profile.ProfileRequest;
import dev.locklab.cli.program.Ending;
import dev.locklab.cli.program.Launcher;
import dev.locklab.cli.program.Streams;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * One run under the profiler.
 *
 * @param profile absent if the JVM did not start, crashed, halted or was killed
 */
public record Profiling(Ending ending, Optional<Profile> profile) {

  /** Runs the program for as long as it takes. */
  public static Profiling run(Launcher launcher, boolean order, Streams streams)
      throws IOException, InterruptedException {
    ProfileRequest request = new ProfileRequest(launcher.scratch(), order);
    String agent = launcher.agent().option() + "=" + request.asOptions();
    Ending ending = launcher.run(List.of(agent), streams, Launcher.NO_DEADLINE);
    Optional<Findings> findings = Findings.readFrom(request.folder());
    if (findings.isEmpty()) {
      return new Profiling(ending, Optional.empty());
    }
    List<SiteProfile> sites =
        Stream.concat(
                findings.get().sites().stream(),
                monitorsIn(request.folder(), findings.get()).stream())
            .sorted(
                comparingLong(SiteProfile::waitNanos)
                    .thenComparingLong(SiteProfile::acquisitionsOrZero)
                    .reversed())
            .toList();
    Profile profile =
        new Profile(
            Profile.FORMAT,
            launcher.command().words(),
            ending.exitCode(),
            ending.nanos(),
            order,
            sites,
            findings.get().cycles());
    return new Profiling(ending, Optional.of(profile));
  }

  /** A program that halts while it shuts down can cut JFR's file short. The rest still holds. */
  private static List<SiteProfile> monitorsIn(Path folder, Findings findings) {
    try {
      return Monitors.readFrom(folder, findings.blocked());
    } catch (IOException e) {
      System.err.println("locklab: synchronized blocks are left out: " + e.getMessage());
      return List.of();
    }
  }

  /** Says why there is no profile. */
  public String whyNone() {
    return "there is no profile: the JVM did not start, crashed, halted or was killed, with exit code "
        + ending.exitCode();
  }
}
