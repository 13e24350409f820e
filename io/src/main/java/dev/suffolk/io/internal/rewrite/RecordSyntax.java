package dev.suffolk.io.internal.rewrite;

import java.io.IOException;

/** Finds its way through the document of a record, which the first reading has found valid. */
interface RecordSyntax {
  /** Moves from the start of a line to its document's first byte. */
  void enter() throws IOException;

  /** Passes so many of the document's bytes, which are whole characters. */
  void pass(long bytes) throws IOException;

  boolean isAtEnd() throws IOException;

  /** A line is its own document. */
  record Line(CopyingScanner text) implements RecordSyntax {
    @Override
    public void enter() {}

    @Override
    public void pass(long bytes) throws IOException {
      if (text.passInLine(bytes) != bytes) {
        throw new RecordMismatch();
      }
    }

    @Override
    public boolean isAtEnd() throws IOException {
      int next = text.peek(0);
      return next == '\n' || next == '\r' || next == CopyingScanner.END;
    }
  }
}
