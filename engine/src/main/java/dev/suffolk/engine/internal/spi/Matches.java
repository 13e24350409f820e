package dev.suffolk.engine.internal.spi;

/** The occurrences of one pattern, in any fixed order. */
public interface Matches {
  Matches NONE =
      new Matches() {
        @Override
        public long count() {
          return 0;
        }

        @Override
        public void positions(long first, long[] out, int from, int to) {}
      };

  /** Returns their number, without touching the index. */
  long count();

  /** Returns the row of the first. Only an index with a document array or ranking is asked. */
  default long firstRow() {
    throw new UnsupportedOperationException("these occurrences are not in row order");
  }

  /**
   * Fills {@code out[from, to)} with the positions of the occurrences from the {@code first} on.
   */
  void positions(long first, long[] out, int from, int to);
}
