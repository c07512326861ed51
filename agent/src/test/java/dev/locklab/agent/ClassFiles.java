package dev.locklab.agent;

import java.io.IOException;
import java.io.InputStream;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.ClassRemapper;
import org.objectweb.asm.commons.SimpleRemapper;

/** Copies of classes. Using ASM here also shows that a program's own copy is no trouble. */
final class ClassFiles {
  private ClassFiles() {}

  static String pathOf(Class<?> type) {
    return Type.getInternalName(type) + ".class";
  }

  static byte[] of(Class<?> type) throws IOException {
    try (InputStream in = type.getResourceAsStream("/" + pathOf(type))) {
      return in.readAllBytes();
    }
  }

  /** Defines a copy of {@code type} under another name, in a child loader. */
  static Class<?> copy(Class<?> type, String name) throws IOException {
    ClassWriter writer = new ClassWriter(0);
    var names =
        new SimpleRemapper(Opcodes.ASM9, Type.getInternalName(type), name.replace('.', '/'));
    new ClassReader(of(type)).accept(new ClassRemapper(writer, names), 0);
    return new Loader(type.getClassLoader()).define(writer.toByteArray());
  }

  static class Loader extends ClassLoader {
    Loader(ClassLoader parent) {
      super(parent);
    }

    Class<?> define(byte[] bytes) {
      return defineClass(null, bytes, 0, bytes.length);
    }
  }
}
