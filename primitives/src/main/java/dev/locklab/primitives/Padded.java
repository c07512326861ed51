package dev.locklab.primitives;

/**
 * Puts {@value #BYTES} bytes in front of a subclass's fields, so that the fields of two such
 * objects never share a cache line, wherever the collector moves them.
 *
 * <p>Unused fields beside the hot one would not do: the JVM orders a class's fields as it likes. It
 * does lay a superclass out first, and puts a subclass's field earlier only to fill a gap. The
 * {@code int} closes the one gap there can be, after the object header.
 */
@SuppressWarnings({"unused", "MultiVariableDeclaration"})
public abstract class Padded {
  /** The distance kept: two 64-byte lines, because processors fetch lines in pairs. */
  public static final int BYTES = 128;

  private int gap;
  private long p0, p1, p2, p3, p4, p5, p6, p7, p8, p9, p10, p11, p12, p13, p14, p15;

  /** For subclasses. */
  protected Padded() {}
}
