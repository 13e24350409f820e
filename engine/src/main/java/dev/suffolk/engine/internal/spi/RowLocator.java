package dev.suffolk.engine.internal.spi;

/** Reads a suffix array whose entries are costly, and cheaper when many are asked for at once. */
@FunctionalInterface
public interface RowLocator {
  /** Replaces each row in {@code rows[from, to)} with its position in the text. */
  void locate(long[] rows, int from, int to);

  /** Returns how many rows one call needs to be as quick as it can be, for each of them. */
  default int bestBatch() {
    return 1 << 10;
  }
}
