package dev.suffolk.engine.internal.derive;

import dev.suffolk.engine.internal.work.Span;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.IntArray;
import dev.suffolk.memory.internal.RawArray;

/** Passes through a {@link RowArray} from front to back. */
final class RowPieces {
  private static final int PIECE_ROWS = 1 << 17;

  /** Takes one piece, and tells whether to go on. */
  @FunctionalInterface
  interface Visitor {
    boolean visit(long firstRow, RawArray piece);
  }

  private RowPieces() {}

  static void forEach(RowArray rows, Span span, Visitor visitor) {
    try (Arena arena = new Arena()) {
      IntArray buffer = IntArray.allocate(arena, Math.min(PIECE_ROWS, rows.length()), rows.width());
      for (long row = 0; row < rows.length(); row += PIECE_ROWS) {
        IntArray piece = buffer.slice(0, Math.min(PIECE_ROWS, rows.length() - row));
        rows.fill(row, piece);
        if (!visitor.visit(row, RawArray.reading(piece))) {
          return;
        }
        span.report((double) (row + piece.length()) / rows.length());
      }
    }
  }
}
