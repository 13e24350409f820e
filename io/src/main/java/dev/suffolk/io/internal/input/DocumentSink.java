package dev.suffolk.io.internal.input;

import org.jspecify.annotations.Nullable;

/**
 * Takes documents in order: a begin, any number of appends, and an end. Arrays are only lent for
 * the length of a call, unless a method says otherwise.
 */
public interface DocumentSink {
  /** Takes all, and keeps nothing. */
  DocumentSink NONE =
      new DocumentSink() {
        @Override
        public void begin(byte[] name, int nameLength) {}

        @Override
        public void beginLine(byte[] prefix, long line) {}
      };

  /** Hears, before the first document, whether all are folded to upper case. It may hear again. */
  default void settleCase(boolean folded) {}

  /**
   * Hears which file the next documents come from, or null if from none, as at first. The array
   * never changes and may be kept. Neighbouring files of one name count as one.
   */
  default void inFile(byte @Nullable [] name) {}

  /** Starts a document whose name is the first {@code nameLength} bytes of {@code name}. */
  void begin(byte[] name, int nameLength);

  /**
   * Starts a document whose name is {@code prefix} followed by {@code line} in decimal.
   *
   * <p>All lines of one input pass the same array, which never changes and may be kept. Their
   * numbers rise, by more than one where lines are skipped. So a sink needs to store only a record
   * for each run of consecutive lines.
   */
  void beginLine(byte[] prefix, long line);

  /** Adds bytes to the current document. */
  default void append(byte[] bytes, int offset, int length) {}

  /** Ends the current document. */
  default void end() {}
}
