package dev.suffolk.engine.internal.rows;

import dev.suffolk.IndexArray;
import dev.suffolk.engine.internal.derive.Positions;
import dev.suffolk.engine.internal.kernel.Symbols;
import dev.suffolk.engine.internal.spi.RowBlock;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.Width;
import dev.suffolk.memory.internal.RawArray;
import java.util.function.LongConsumer;

/** Tells which document each separator of the BWT ends, from the rows alone. */
public final class SeparatorOrder {
  /** The rows after the terminator's list the separators by document. */
  private final RawArray ends;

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
    for (int i = 0, count = (int) sa.length(); i < count; i++) {
      if (bwt.get(i) == Symbols.SEPARATOR) {
        documents.accept(documentBefore(block.firstRow() + i, sa.get(i)));
      }
    }
  }

  private long documentBefore(long row, long position) {
    if (row <= ends.length()) {
      return row == 0 ? ends.length() - 1 : row - 2;
    }
    return Positions.lowerBound(ends, 0, ends.length(), position - 1);
  }
}
