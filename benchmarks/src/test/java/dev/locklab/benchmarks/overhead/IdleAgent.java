package dev.locklab.benchmarks.overhead;

import java.io.IOException;
import java.lang.instrument.ClassFileTransformer;
import java.lang.instrument.Instrumentation;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;

/** An agent that is shown every class and does nothing, which is the least that one can cost. */
public final class IdleAgent implements ClassFileTransformer {
  public static void premain(String options, Instrumentation instrumentation) {
    instrumentation.addTransformer(new IdleAgent());
  }

  /** The jar needs only a manifest, since this class is on the class path. */
  static Path jarIn(Path folder) throws IOException {
    Manifest manifest = new Manifest();
    manifest.getMainAttributes().putValue("Manifest-Version", "1.0");
    manifest.getMainAttributes().putValue("Premain-Class", IdleAgent.class.getName());
    Path jar = folder.resolve("idle.jar");
    new JarOutputStream(Files.newOutputStream(jar), manifest).close();
    return jar;
  }
}
