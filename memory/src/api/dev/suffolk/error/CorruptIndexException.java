// Written by .ci/RenewApi.java.
package dev.suffolk.error;

import org.jspecify.annotations.Nullable;

public final class CorruptIndexException extends SuffolkException {
  CorruptIndexException() {}
  public CorruptIndexException(String message) { throw null; }
  public CorruptIndexException(String message, @Nullable Throwable cause) { throw null; }
}
