package dev.locklab.harness;

import org.jspecify.annotations.Nullable;

/** A mistake in the user's arguments or files. The message is one line that names the cause. */
public final class InputException extends RuntimeException {
  /** Makes an exception without a cause. */
  public InputException(String message) {
    this(message, null);
  }

  /** Makes an exception; line breaks in {@code message} become spaces. */
  public InputException(String message, @Nullable Throwable cause) {
    super(message.replaceAll("\\s*\\R\\s*", " "), cause);
  }
}
