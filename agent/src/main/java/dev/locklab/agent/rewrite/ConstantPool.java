package dev.locklab.agent.rewrite;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.util.Arrays;

/**
 * The quick look that every class of a program gets. It allocates nothing and needs no ASM, whose
 * reader takes several times as long to get this far.
 */
final class ConstantPool {
  private static final byte[] LOCK = Names.REENTRANT_LOCK.getBytes(US_ASCII);
  private static final byte[] CONDITION = Names.JDK_CONDITION.getBytes(US_ASCII);
  private static final int COUNT_AT = 8;
  private static final int UTF8 = 1;
  private static final int LONG = 5;
  private static final int DOUBLE = 6;

  /** The bytes in an entry, by its tag (JVMS 4.4). Text adds its length, and zero is unknown. */
  private static final byte[] SIZES = {
    0, 3, 0, 5, 5, 9, 9, 3, 3, 5, 5, 5, 5, 0, 0, 4, 3, 5, 5, 3, 3
  };

  private ConstantPool() {}

  /**
   * Returns false only if the class surely names neither {@code ReentrantLock} nor its condition.
   */
  static boolean mayNameLock(byte[] file) {
    int at = COUNT_AT + 2;
    for (int left = twoBytes(file, COUNT_AT) - 1; left > 0; left--) {
      int tag = file[at];
      if (tag < 0 || tag >= SIZES.length || SIZES[tag] == 0) {
        return true;
      }
      int text = tag == UTF8 ? twoBytes(file, at + 1) : 0;
      at += SIZES[tag];
      if (is(LOCK, file, at, text) || is(CONDITION, file, at, text)) {
        return true;
      }
      at += text;
      if (tag == LONG || tag == DOUBLE) {
        left--; // These count twice.
      }
    }
    return false;
  }

  private static boolean is(byte[] name, byte[] file, int at, int length) {
    return length == name.length && Arrays.equals(file, at, at + length, name, 0, length);
  }

  private static int twoBytes(byte[] file, int at) {
    return (file[at] & 0xff) << 8 | (file[at + 1] & 0xff);
  }
}
