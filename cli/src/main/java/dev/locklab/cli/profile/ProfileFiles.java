package dev.locklab.cli.profile;

import dev.locklab.benchmarks.report.Page;
import dev.locklab.harness.Json;
import dev.locklab.harness.Output;
import java.io.IOException;
import java.nio.file.Path;

/** The two files of a profile. */
public final class ProfileFiles {
  /** The figures. */
  public static final String JSON = "profile.json";

  /** The offline page. */
  public static final String REPORT = "report.html";

  private ProfileFiles() {}

  /** Writes both to {@code folder}. */
  public static void write(Profile profile, Path folder) throws IOException {
    Output.write(folder.resolve(JSON), Json.write(profile));
    Output.write(
        folder.resolve(REPORT),
        Page.html(ProfileFiles.class, "profile.html", Json.MAPPER.valueToTree(profile)));
  }
}
