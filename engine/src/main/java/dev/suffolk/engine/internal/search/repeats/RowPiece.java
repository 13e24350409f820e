package dev.suffolk.engine.internal.search.repeats;

import dev.suffolk.memory.Arena;
import dev.suffolk.memory.Width;
import dev.suffolk.memory.internal.RawArray;

/** Room for some consecutive rows of a {@link RowSpool}. It is for one thread. */
final class RowPiece {
  /** Takes the positions of a row and of the row above it. */
  @FunctionalInterface
  interface PairSink {
    void accept(long above, long position);
  }

  private final RowSpool spool;
  private final long symbols;
  private final RawArray positions;
  private final RawArray heads;
  private int rows;

  RowPiece(Arena arena, RowSpool spool, int mostRows) {
    this.spool = spool;
    this.symbols = spool.size().symbols();
    this.positions = RawArray.allocate(arena, mostRows + 1L, spool.size().saWidth());
    this.heads = RawArray.allocate(arena, mostRows / Long.SIZE + 1, Width.BITS_64);
  }

  /** Returns the positions of the rows {@code [from, to)}, which stay until the next call. */
  RawArray positions(long from, long to) {
    RawArray loaded = positions.slice(0, to - from);
    spool.readPositions(from, loaded.checked().segment());
    long beyond = 0;
    for (int i = 0, count = (int) (to - from); i < count; i++) {
      long position = loaded.get(i);
      beyond |= position | (symbols - 1 - position);
    }
    if (beyond < 0) {
      throw new IndexOutOfBoundsException("a row holds a position that the text lacks");
    }
    return loaded;
  }

  /** Loads the rows {@code [from, to)} for {@link #forEachPair}. The first is a multiple of 64. */
  void loadPairs(long from, long to) {
    rows = (int) (to - from);
    spool.readHeads(from, heads.checked().slice(0, (rows + 63) / Long.SIZE).segment());
    if (from > 0) {
      positions(from - 1, to);
    } else {
      // The first row has none above it, and the terminator shares nothing with itself.
      positions(0, to).copyTo(0, positions, 1, rows);
    }
  }

  /** Gives each row that starts a run of the BWT, with the row above it. */
  void forEachPair(PairSink sink) {
    for (int first = 0; first < rows; first += Long.SIZE) {
      for (long bits = heads.get(first / Long.SIZE); bits != 0; bits &= bits - 1) {
        int row = first + Long.numberOfTrailingZeros(bits);
        sink.accept(positions.get(row), positions.get(row + 1L));
      }
    }
  }
}
