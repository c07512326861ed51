package dev.locklab.locks.spec;

import org.jspecify.annotations.Nullable;

/** A spec or a setting that cannot be used. The message is one line, meant for its author. */
public final class SpecException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  /** Makes an exception; line breaks in {@code message} become spaces. */
  public SpecException(String message) {
    this(message, null);
  }

  /** Makes an exception with a cause; line breaks in {@code message} become spaces. */
  public SpecException(String message, @Nullable Throwable cause) {
    super(message.replaceAll("\\R", " "), cause);
  }
}
