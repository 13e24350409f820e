package dev.suffolk.engine.internal.rows;

import dev.suffolk.IndexArray;
import dev.suffolk.engine.internal.derive.Positions;
import dev.suffolk.engine.internal.kernel.Gather;
import dev.suffolk.engine.internal.kernel.Lanes;
import dev.suffolk.engine.internal.kernel.Symbols;
import dev.suffolk.engine.internal.spi.RowBlock;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.Width;
import dev.suffolk.memory.internal.RawArray;
import java.util.function.LongConsumer;
import org.agrona.UnsafeApi;

/** Tells which document each separator of the BWT ends, from the rows alone. */
public final class SeparatorOrder {
  /** The rows after the terminator's list the separators by document. */
  private final RawArray ends;

  private final long[] rows = new long[Gather.BLOCK];
  private final long[] positions = new long[Gather.BLOCK];
  private final long[] found = new long[Gather.BLOCK];

  public SeparatorOrder(Arena arena, long symbols, long documents) {
    this.ends = RawArray.allocate(arena, documents, Width.forPositions(symbols));
  }

  /** Takes the next block, and gives the document of each separator in its BWT. */
  public void forEach(RowBlock block, LongConsumer documents) {
    RawArray sa = RawArray.reading(block.sa());
    RawArray bwt = RawArray.reading(block.get(IndexArray.BWT));
    for (long row = Math.max(1, block.firstRow());
        row <= ends.length() && row < block.firstRow() + sa.length();
        row++) {
      ends.set(row - 1, sa.get(row - block.firstRow()));
    }
    Lanes lanes = new Lanes(bwt.width());
    for (long from = 0; from < bwt.length(); ) {
      int count = 0;
      for (;
          count < rows.length && (from = nextSeparator(bwt, lanes, from)) < bwt.length();
          from++) {
        rows[count] = block.firstRow() + from;
        positions[count++] = sa.get(from) - 1;
      }
      Positions.lowerBounds(ends, positions, count, found);
      for (int i = 0; i < count; i++) {
        documents.accept(rows[i] > ends.length() ? found[i] : documentBeforeMark(rows[i]));
      }
    }
  }

  private static long nextSeparator(RawArray bwt, Lanes lanes, long from) {
    long separators = lanes.broadcast(Symbols.SEPARATOR);
    long row = from;
    int step = lanes.perWord();
    while (row + step <= bwt.length()
        && lanes.zeros(UnsafeApi.getLong(bwt.addressOf(row)) ^ separators) == 0) {
      row += step;
    }
    while (row < bwt.length() && bwt.get(row) != Symbols.SEPARATOR) {
      row++;
    }
    return row;
  }

  private long documentBeforeMark(long row) {
    return row == 0 ? ends.length() - 1 : row - 2;
  }
}
