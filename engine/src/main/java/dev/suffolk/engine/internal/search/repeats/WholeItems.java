package dev.suffolk.engine.internal.search.repeats;

import dev.suffolk.memory.Arena;
import dev.suffolk.memory.IntArray;
import dev.suffolk.memory.internal.RawArray;

/**
 * Finds the occurrences of documents that are too short to hold a window, by bisecting the rows.
 */
final class WholeItems {
  private static final int ROWS_AT_ONCE = 1 << 10;

  private final RowSpool spool;
  private final Marks marks;
  private final RowPiece rows;
  private final IntArray item;
  private final IntArray suffix;

  WholeItems(Arena arena, RowSpool spool, Marks marks, long longest) {
    this.spool = spool;
    this.marks = marks;
    this.rows = new RowPiece(arena, spool, ROWS_AT_ONCE);
    this.item = IntArray.allocate(arena, longest, spool.textWidth());
    this.suffix = IntArray.allocate(arena, longest, spool.textWidth());
  }

  /** Marks every byte of every occurrence of the text in {@code [start, end)}. */
  void mark(long start, long end) {
    // Then shorter items, or a copy of this one, cover it wherever it occurs.
    if (marks.next(false, start, end) == end) {
      return;
    }
    IntArray wanted = item.slice(0, end - start);
    spool.readText(start, wanted.segment());
    long to = firstRowAbove(wanted, 0);
    for (long row = firstRowAbove(wanted, -1); row < to; row += ROWS_AT_ONCE) {
      RawArray positions = rows.positions(row, Math.min(to, row + ROWS_AT_ONCE));
      for (int i = 0; i < positions.length(); i++) {
        marks.set(positions.get(i), wanted.length());
      }
    }
  }

  /** Returns the first row whose suffix compares with an item as more than some order. */
  private long firstRowAbove(IntArray wanted, int order) {
    long low = 0;
    long high = spool.size().symbols();
    while (low < high) {
      long middle = (low + high) >>> 1;
      if (compare(rows.positions(middle, middle + 1).get(0), wanted) > order) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }

  /** The terminator differs from every letter, so the text never ends before the order is known. */
  private int compare(long position, IntArray wanted) {
    long length = Math.min(wanted.length(), spool.size().symbols() - position);
    spool.readText(position, suffix.slice(0, length).segment());
    for (long i = 0; i < length; i++) {
      if (suffix.get(i) != wanted.get(i)) {
        return Long.compare(suffix.get(i), wanted.get(i));
      }
    }
    return 0;
  }
}
