// Written by .ci/RenewApi.java.
package dev.suffolk.error;

import org.jspecify.annotations.Nullable;

public final class BadInputException extends SuffolkException {
  BadInputException() {}
  public BadInputException(String message) { throw null; }
  public BadInputException(String message, @Nullable Throwable cause) { throw null; }
}
