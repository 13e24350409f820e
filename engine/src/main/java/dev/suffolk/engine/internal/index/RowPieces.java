package dev.suffolk.engine.internal.index;

import dev.suffolk.engine.internal.derive.RowArray;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.IntArray;

/** Walks a {@link RowArray} front to back, holding a few megabytes of it at a time. */
public final class RowPieces {
  private static final long PIECE_BYTES = 4L << 20;

  /** Takes the entries from a row on. They are only lent. */
  @FunctionalInterface
  public interface Visitor<E extends Exception> {
    void visit(long fromRow, IntArray piece) throws E;
  }

  private RowPieces() {}

  public static <E extends Exception> void forEach(RowArray rows, Visitor<E> visitor) throws E {
    long step = Math.min(rows.length(), PIECE_BYTES / rows.width().bytes());
    try (Arena arena = new Arena()) {
      IntArray buffer = IntArray.allocate(arena, step, rows.width());
      for (long from = 0; from < rows.length(); from += step) {
        IntArray piece = buffer.slice(0, Math.min(step, rows.length() - from));
        rows.fill(from, piece);
        visitor.visit(from, piece);
      }
    }
  }
}
