package dev.suffolk.error;

import org.jspecify.annotations.Nullable;

/** A stored file in a later format version than this release reads. */
public final class IndexTooNewException extends SuffolkException {
  private static final long serialVersionUID = 1;

  /** Takes a message that names the cause and what to do about it. */
  public IndexTooNewException(String message) {
    super(message);
  }

  /** Takes a message for the user, and the failure behind it. */
  public IndexTooNewException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
