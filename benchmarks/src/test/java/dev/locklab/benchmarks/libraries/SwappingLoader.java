package dev.locklab.benchmarks.libraries;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.concurrent.locks.ReentrantLock;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.ClassRemapper;
import org.objectweb.asm.commons.Remapper;
import org.objectweb.asm.commons.SimpleRemapper;

/** Loads the libraries a second time, with {@link StandIn} wherever they say ReentrantLock. */
final class SwappingLoader extends ClassLoader {
  private static final List<String> LIBRARIES =
      List.of("ch.qos.logback.", "com.google.common.", "org.apache.commons.pool2.");
  private static final Remapper SWAP =
      new SimpleRemapper(
          Type.getInternalName(ReentrantLock.class), Type.getInternalName(StandIn.class));

  SwappingLoader() {
    super(SwappingLoader.class.getClassLoader());
  }

  @Override
  protected synchronized Class<?> loadClass(String name, boolean resolve)
      throws ClassNotFoundException {
    if (!isProgram(name) && LIBRARIES.stream().noneMatch(name::startsWith)) {
      return super.loadClass(name, resolve);
    }
    Class<?> loaded = findLoadedClass(name);
    return loaded != null ? loaded : findClass(name);
  }

  /** A workload's nested Program calls its library, so it must be loaded with it. */
  private static boolean isProgram(String name) {
    return name.startsWith(SwappingLoader.class.getPackageName()) && name.contains("$Program");
  }

  @Override
  protected Class<?> findClass(String name) throws ClassNotFoundException {
    try (InputStream original = getResourceAsStream(name.replace('.', '/') + ".class")) {
      if (original == null) {
        throw new ClassNotFoundException(name);
      }
      ClassWriter writer = new ClassWriter(0);
      new ClassReader(original).accept(new ClassRemapper(writer, SWAP), 0);
      byte[] swapped = writer.toByteArray();
      return defineClass(name, swapped, 0, swapped.length);
    } catch (IOException e) {
      throw new ClassNotFoundException(name, e);
    }
  }
}
