package dev.suffolk.engine.internal.index;

/** Reads a suffix array whose entries are costly, and cheaper when many are asked for at once. */
@FunctionalInterface
public interface RowLocator {
  /** Replaces each row in {@code rows[from, to)} with its position in the text. */
  void locate(long[] rows, int from, int to);
}
