package dev.suffolk.engine.internal.kernel;

/**
 * Takes a BWT as runs, with the suffix array at their ends and at evenly spaced positions. Runs
 * come in the order of their rows, and so do samples, from one thread at a time.
 */
public interface RunSink {
  /** Returns the distance between the positions that it wants as samples: a power of two. */
  long sampleDistance();

  /**
   * Takes the next rows, which all hold one code, and the positions of the first and the last. A
   * run of a letter may come in pieces. Each separator comes alone.
   */
  void run(int code, long rows, long firstPosition, long lastPosition);

  /** Takes a row whose position is a multiple of the distance. */
  void sample(long row, long position);
}
