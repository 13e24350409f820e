package dev.suffolk.engine.internal.sort.induce;

/** A way for several threads to induce from rows that are already final. */
interface ParallelInducer {
  /** Takes some of the {@code ready} rows from a row on, and returns how many: 0 if too few. */
  int induce(long row, long ready);

  /** Writes any suffixes that it still holds, and tells whether there were some. */
  boolean flush();
}
