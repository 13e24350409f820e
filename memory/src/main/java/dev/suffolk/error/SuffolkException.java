package dev.suffolk.error;

import org.jspecify.annotations.Nullable;

/** A failure that the user can act on. Its subclasses tell the common causes apart. */
public class SuffolkException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** Takes a message that names the cause and what to do about it. */
  public SuffolkException(String message) {
    super(message);
  }

  /** Takes a message for the user, and the failure behind it. */
  public SuffolkException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
