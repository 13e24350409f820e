package dev.suffolk.io.internal.store;

import dev.suffolk.error.NoRoomException;
import dev.suffolk.error.SuffolkException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CancellationException;

/** Turns what the system says of an index's files into the exceptions that users are promised. */
public final class IoFailures {
  /** Java gives no error numbers, only the C library's words for them. */
  private static final List<String> NO_ROOM =
      List.of("No space left", "not enough space", "File too large", "uota exceeded", "Map failed");

  private IoFailures() {}

  /** Returns the exception for a failure to do an action, such as "write", to a path. */
  public static RuntimeException of(String action, Path path, IOException failure) {
    if (Thread.currentThread().isInterrupted()) {
      return new CancellationException("interrupted");
    }
    String reason = reason(failure);
    String message = "can't " + action + " " + path + ": " + reason;
    if (NO_ROOM.stream().anyMatch(reason::contains)) {
      return new NoRoomException(message + "; make room, or raise the limit", failure);
    }
    return new SuffolkException(message, failure);
  }

  private static String reason(IOException failure) {
    if (failure instanceof AccessDeniedException) {
      return "permission denied";
    }
    if (failure instanceof NoSuchFileException) {
      return "no such file or folder";
    }
    String reason =
        failure instanceof FileSystemException named ? named.getReason() : failure.getMessage();
    return reason == null ? failure.toString() : reason;
  }
}
