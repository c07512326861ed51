package dev.locklab.benchmarks.overhead;

import java.util.Collections;
import java.util.concurrent.locks.ReentrantLock;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;

/** A program that loads the first 5,000 classes of a jar on its class path, and takes a lock. */
final class LoadsClasses {
  private LoadsClasses() {}

  public static void main(String[] arguments) throws Exception {
    int left = 5_000;
    try (JarFile jar = new JarFile(arguments[0])) {
      for (JarEntry entry : Collections.list(jar.entries())) {
        if (left > 0 && entry.getName().endsWith(".class") && load(entry.getName())) {
          left--;
        }
      }
    }
    System.exit(left == 0 && new ReentrantLock().tryLock() ? 0 : 1);
  }

  private static boolean load(String file) {
    String name = file.substring(0, file.length() - ".class".length()).replace('/', '.');
    try {
      return Class.forName(name, false, ClassLoader.getSystemClassLoader()) != null;
    } catch (ClassNotFoundException | LinkageError needsAnotherJar) {
      return false;
    }
  }
}
