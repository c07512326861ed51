package dev.locklab.locks.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** Reads text as editors really save it: UTF-8 or UTF-16, with or without a byte-order mark. */
public final class TextFile {
  private static final long DEFAULT_LIMIT_BYTES = 1 << 20;

  private TextFile() {}

  /**
   * Reads a settings file of up to 1 MiB. Bytes that are not UTF-8 are read as ISO 8859-1, the
   * traditional encoding of properties files.
   */
  public static String read(Path path) throws IOException {
    return decode(bytesOf(path, DEFAULT_LIMIT_BYTES));
  }

  /** Reads a stream as {@link #read(Path)} reads a file. */
  public static String read(InputStream in) throws IOException {
    return decode(bytesOf(in, DEFAULT_LIMIT_BYTES));
  }

  /** Reads a file whose every character matters, and refuses it if its encoding is a guess. */
  public static String readStrictly(Path path, long limitBytes) throws IOException {
    byte[] bytes = bytesOf(path, limitBytes);
    try {
      return decodeUnicode(bytes);
    } catch (CharacterCodingException e) {
      throw new IOException("it is not UTF-8 or UTF-16 text; save it as UTF-8", e);
    }
  }

  private static String decode(byte[] bytes) throws IOException {
    try {
      return decodeUnicode(bytes);
    } catch (CharacterCodingException e) {
      return tidy(new String(bytes, ISO_8859_1));
    }
  }

  private static byte[] bytesOf(Path path, long limitBytes) throws IOException {
    try (InputStream in = Files.newInputStream(path)) {
      return bytesOf(in, limitBytes);
    } catch (NoSuchFileException e) {
      throw new IOException("no such file", e);
    } catch (AccessDeniedException e) {
      throw new IOException("permission denied", e);
    }
  }

  private static byte[] bytesOf(InputStream in, long limitBytes) throws IOException {
    byte[] bytes = in.readNBytes(Math.toIntExact(limitBytes + 1));
    if (bytes.length > limitBytes) {
      throw new IOException("it is larger than the limit of " + (limitBytes >> 20) + " MiB");
    }
    return bytes;
  }

  private static String decodeUnicode(byte[] bytes) throws IOException {
    return tidy(charsetOf(bytes).newDecoder().decode(ByteBuffer.wrap(bytes)).toString());
  }

  /** Without a mark, UTF-16 shows by the zero half of a first character that is ASCII. */
  private static Charset charsetOf(byte[] bytes) {
    if (bytes.length < 2) {
      return UTF_8;
    }
    if ((bytes[0] == (byte) 0xFE && bytes[1] == (byte) 0xFF) || bytes[0] == 0) {
      return UTF_16BE;
    }
    return (bytes[0] == (byte) 0xFF && bytes[1] == (byte) 0xFE) || bytes[1] == 0 ? UTF_16LE : UTF_8;
  }

  private static String tidy(String text) throws IOException {
    if (text.indexOf('\0') >= 0) {
      throw new IOException("it is not a text file, or mixes encodings; save it as UTF-8");
    }
    return text.replace("\uFEFF", "").replace("\r\n", "\n").replace('\r', '\n');
  }
}
