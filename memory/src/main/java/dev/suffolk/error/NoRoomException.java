package dev.suffolk.error;

import org.jspecify.annotations.Nullable;

/** Too little memory or disk space for the work at hand. */
public final class NoRoomException extends SuffolkException {
  private static final long serialVersionUID = 1;

  /** Takes a message that names the cause and what to do about it. */
  public NoRoomException(String message) {
    super(message);
  }

  /** Takes a message for the user, and the failure behind it. */
  public NoRoomException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
