// Written by .ci/RenewApi.java.
package dev.suffolk.error;

import org.jspecify.annotations.Nullable;

public class SuffolkException extends RuntimeException {
  SuffolkException() {}
  public SuffolkException(String message) { throw null; }
  public SuffolkException(String message, @Nullable Throwable cause) { throw null; }
}
