// Written by .ci/RenewApi.java.
package dev.suffolk.error;

import org.jspecify.annotations.Nullable;

public final class IndexTooNewException extends SuffolkException {
  IndexTooNewException() {}
  public IndexTooNewException(String message) { throw null; }
  public IndexTooNewException(String message, @Nullable Throwable cause) { throw null; }
}
