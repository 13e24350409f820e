package dev.suffolk.engine.internal.sparse;

import dev.suffolk.engine.internal.work.Span;
import dev.suffolk.engine.internal.work.Workers;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.Segment;

/** Which rows are still tied with the row before them. A run of such rows is one group. */
final class Ties {
  static final byte NONE = 0;

  /** Tied as far as they were compared. */
  static final byte SHALLOW = 1;

  /** Tied further than is worth comparing. */
  static final byte DEEP = 2;

  private static final int MOST_PIECES = 512;
  private static final int FEWEST_ROWS = 256;

  private final long rows;
  private final Segment marks;

  Ties(Arena arena, long rows) {
    this.rows = rows;
    this.marks = arena.allocate(rows + Long.BYTES);
  }

  byte get(long row) {
    return marks.getByte(row);
  }

  void set(long row, byte tie) {
    marks.putByte(row, tie);
  }

  boolean any() {
    return nextGroup(0, rows) < rows;
  }

  /** Returns the first row of the first group in {@code [from, to)}, or else {@code to}. */
  long nextGroup(long from, long to) {
    for (long row = from + 1; row < to; row += Long.BYTES) {
      long word = marks.getLong(row);
      if (word != 0) {
        long tied = row + (Long.numberOfTrailingZeros(word) >>> 3);
        return tied < to ? tied - 1 : to;
      }
    }
    return to;
  }

  /** Returns the first row after {@code row} that isn't in its group. */
  long groupEnd(long row) {
    long end = row + 1;
    while (get(end) != NONE) {
      end++;
    }
    return end;
  }

  /** Runs a task on pieces of the rows. They are cut first, since the tasks change the groups. */
  void forPieces(Span span, Workers.RangeTask task) {
    int pieces = (int) Math.min(MOST_PIECES, rows / FEWEST_ROWS + 1);
    long[] cuts = new long[pieces + 1];
    for (int piece = 1; piece <= pieces; piece++) {
      long wanted = rows * piece / pieces;
      cuts[piece] = wanted <= cuts[piece - 1] ? cuts[piece - 1] : groupEnd(wanted - 1);
    }
    span.forRanges(
        pieces, 1, (from, to, worker) -> task.run(cuts[(int) from], cuts[(int) to], worker));
  }
}
