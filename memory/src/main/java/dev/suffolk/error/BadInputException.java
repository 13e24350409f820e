package dev.suffolk.error;

import org.jspecify.annotations.Nullable;

/** Input that is missing, malformed or past a stated limit. */
public final class BadInputException extends SuffolkException {
  private static final long serialVersionUID = 1;

  /** Takes a message that names the cause and what to do about it. */
  public BadInputException(String message) {
    super(message);
  }

  /** Takes a message for the user, and the failure behind it. */
  public BadInputException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
