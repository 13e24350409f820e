package dev.suffolk.io.internal.rewrite;

import java.io.IOException;

/** The second reading of a file can't find the text that the first one did. */
final class RecordMismatch extends RuntimeException {
  private static final long serialVersionUID = 1;

  RecordMismatch() {
    super("a record differs");
  }

  RecordMismatch(IOException cause) {
    super(cause.getMessage(), cause);
  }
}
