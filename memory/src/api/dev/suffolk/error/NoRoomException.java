// Written by .ci/RenewApi.java.
package dev.suffolk.error;

import org.jspecify.annotations.Nullable;

public final class NoRoomException extends SuffolkException {
  NoRoomException() {}
  public NoRoomException(String message) { throw null; }
  public NoRoomException(String message, @Nullable Throwable cause) { throw null; }
}
