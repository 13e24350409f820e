package dev.suffolk.error;

import org.jspecify.annotations.Nullable;

/** A stored file that is damaged, incomplete or from another index. */
public final class CorruptIndexException extends SuffolkException {
  private static final long serialVersionUID = 1;

  /** Takes a message that names the cause and what to do about it. */
  public CorruptIndexException(String message) {
    super(message);
  }

  /** Takes a message for the user, and the failure behind it. */
  public CorruptIndexException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
