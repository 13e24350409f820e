package dev.suffolk.engine.internal.kind.cursor;

import dev.suffolk.engine.internal.spi.Matches;
import dev.suffolk.memory.IntArray;

/** The occurrences in a range of a suffix array that is stored as it is. */
public record StoredRows(IntArray sa, long firstRow, long endRow) implements Matches {
  @Override
  public long count() {
    return endRow - firstRow;
  }

  @Override
  public void positions(long first, long[] out, int from, int to) {
    for (int i = from; i < to; i++) {
      out[i] = sa.get(firstRow + first + i - from);
    }
  }
}
