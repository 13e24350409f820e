package dev.suffolk.engine.internal.derive;

import dev.suffolk.engine.internal.job.Span;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.IntArray;
import dev.suffolk.memory.internal.RawArray;

/** Walks a {@link RowArray} front to back, and lends out one piece of it at a time. */
public final class RowPieces {
  private static final long LARGE_PIECE_BYTES = 4L << 20;
  private static final long SMALL_PIECE_ROWS = 1 << 17;

  /** Takes the entries from a row on. */
  @FunctionalInterface
  public interface Visitor<E extends Exception> {
    void visit(long fromRow, IntArray piece) throws E;
  }

  /** Takes the entries from a row on, and tells whether to go on. */
  @FunctionalInterface
  interface Step<P, E extends Exception> {
    boolean take(long fromRow, P piece) throws E;
  }

  private RowPieces() {}

  /** Visits pieces of a few megabytes, which suit a file. */
  public static <E extends Exception> void forEach(RowArray rows, Visitor<E> visitor) throws E {
    RowPieces.<E>walk(
        rows,
        LARGE_PIECE_BYTES / rows.width().bytes(),
        (fromRow, piece) -> {
          visitor.visit(fromRow, piece);
          return true;
        });
  }

  /** Hands a kernel pieces that stay in cache, until it declines, and reports the progress. */
  static void takeWhile(RowArray rows, Span span, Step<RawArray, RuntimeException> kernel) {
    walk(
        rows,
        SMALL_PIECE_ROWS,
        (fromRow, piece) -> {
          boolean goesOn = kernel.take(fromRow, RawArray.reading(piece));
          span.report((double) (fromRow + piece.length()) / rows.length());
          return goesOn;
        });
  }

  private static <E extends Exception> void walk(
      RowArray rows, long pieceRows, Step<IntArray, E> step) throws E {
    try (Arena arena = new Arena()) {
      IntArray buffer = IntArray.allocate(arena, Math.min(pieceRows, rows.length()), rows.width());
      for (long from = 0; from < rows.length(); from += pieceRows) {
        IntArray piece = buffer.slice(0, Math.min(pieceRows, rows.length() - from));
        rows.fill(from, piece);
        if (!step.take(from, piece)) {
          return;
        }
      }
    }
  }
}
