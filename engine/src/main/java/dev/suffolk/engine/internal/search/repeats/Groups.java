package dev.suffolk.engine.internal.search.repeats;

import dev.suffolk.engine.internal.job.Span;
import dev.suffolk.engine.internal.job.Workers;
import dev.suffolk.engine.internal.kernel.Gather;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.Width;
import dev.suffolk.memory.internal.RawArray;
import java.util.List;
import java.util.stream.Stream;

/**
 * Turns the marks of {@link Neighbours} into those that a rule wants, in place.
 *
 * <p>The rows that start with one window are a group, and all but its top row come marked. The
 * group's least position is the window's first occurrence, and decides what changes. Threads settle
 * the groups within their pieces of the rows, and those that cross pieces are settled afterwards.
 */
final class Groups {
  // What a piece knows of the group that it continues, and of the last one that it starts.
  private static final int CONTINUED_ROWS = 0;
  private static final int CONTINUED_LEAST = 1;
  private static final int LAST_TOP_ROW = 2;
  private static final int LAST_LEAST = 3;
  private static final int FIELDS = 4;

  private final Windows windows;
  private final Layout layout;
  private final Marks marks;
  private final RawArray edges;

  private Groups(Arena arena, Windows windows, Layout layout, Marks marks) {
    this.windows = windows;
    this.layout = layout;
    this.marks = marks;
    this.edges = RawArray.allocate(arena, (long) FIELDS * layout.pieces(), Width.BITS_64);
  }

  static void settle(RowSpool spool, Windows windows, Layout layout, Marks marks, Workers workers) {
    try (Arena arena = new Arena()) {
      Groups groups = new Groups(arena, windows, layout, marks);
      List<RowPiece> pieces =
          Stream.generate(() -> new RowPiece(arena, spool, layout.pieceRows()))
              .limit(workers.count())
              .toList();
      Span.whole(workers)
          .forRanges(
              layout.pieces(),
              1,
              (piece, end, worker) -> groups.settleWithin((int) piece, pieces.get(worker)));
      groups.settleAcross(pieces.get(0));
    }
  }

  private void settleWithin(int piece, RowPiece room) {
    long firstRow = layout.firstRow(piece);
    RawArray rows = room.positions(firstRow, layout.firstRow(piece + 1));
    long[] positions = new long[Gather.BLOCK];
    long[] marked = new long[Gather.BLOCK];
    int count = (int) rows.length();
    int top = -1;
    long least = Long.MAX_VALUE;
    for (int block = 0; block < count; block += Gather.BLOCK) {
      int length = Math.min(Gather.BLOCK, count - block);
      rows.read(block, length, positions);
      marks.gather(positions, length, marked);
      for (int i = 0; i < length; i++) {
        if (marked[i] != 0) {
          least = Math.min(least, positions[i]);
          continue;
        }
        if (top < 0) {
          noteEdge(piece, CONTINUED_ROWS, block + i, least);
        } else if (block + i - top > 1 && !settleTop(rows.get(top), least)) {
          clear(rows, top, block + i);
        }
        top = block + i;
        least = positions[i];
      }
    }
    if (top < 0) {
      noteEdge(piece, CONTINUED_ROWS, count, least);
    } else {
      noteEdge(piece, LAST_TOP_ROW, firstRow + top, least);
    }
  }

  /** Notes a field of a piece, and the least position that goes with it. */
  private void noteEdge(int piece, int field, long value, long least) {
    edges.set((long) FIELDS * piece + field, value);
    edges.set((long) FIELDS * piece + field + 1, least);
  }

  private void settleAcross(RowPiece room) {
    long top = 0;
    long least = Long.MAX_VALUE;
    for (int piece = 0; piece < layout.pieces(); piece++) {
      long fields = (long) FIELDS * piece;
      long end = layout.firstRow(piece) + edges.get(fields + CONTINUED_ROWS);
      least = Math.min(least, edges.get(fields + CONTINUED_LEAST));
      if (end < layout.firstRow(piece + 1)) {
        settleRows(room, top, end, least);
        top = edges.get(fields + LAST_TOP_ROW);
        least = edges.get(fields + LAST_LEAST);
      }
    }
    settleRows(room, top, layout.symbols(), least);
  }

  private void settleRows(RowPiece room, long top, long end, long least) {
    if (end - top > 1 && !settleTop(room.positions(top, top + 1).get(0), least)) {
      for (long from = top; from < end; from += layout.pieceRows()) {
        RawArray rows = room.positions(from, Math.min(end, from + layout.pieceRows()));
        clear(rows, 0, rows.length());
      }
    }
  }

  /** Settles a group from its top row's position. Fails if none of its rows is to be marked. */
  private boolean settleTop(long topPosition, long least) {
    if (windows.rule() == Windows.Rule.IN_REFERENCE && least >= windows.referenceEnd()) {
      return false;
    }
    if (topPosition != least) {
      marks.set(topPosition, 1);
      marks.clear(least);
    }
    return true;
  }

  private void clear(RawArray rows, long from, long to) {
    for (long row = from; row < to; row++) {
      marks.clear(rows.get(row));
    }
  }
}
