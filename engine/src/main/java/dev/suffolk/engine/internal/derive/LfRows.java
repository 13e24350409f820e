package dev.suffolk.engine.internal.derive;

import static dev.suffolk.engine.internal.Symbols.FIRST_LETTER;
import static dev.suffolk.engine.internal.Symbols.SEPARATOR;

import dev.suffolk.engine.internal.work.Workers;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.IntArray;
import dev.suffolk.memory.Width;
import dev.suffolk.memory.internal.RawArray;

/**
 * The LF mapping, by counting through the BWT. Separators don't keep their order from the BWT to
 * the first column, so theirs are searched for among the rows that list them.
 */
final class LfRows implements RowArray {
  private final RawArray sa;
  private final RowArray bwt;
  private final RawArray cursors;
  private final long separators;
  private long nextRow;

  LfRows(SortedText sorted, Arena arena, Workers workers) {
    this.sa = sorted.sa();
    this.bwt = DerivedArrays.bwt(sorted, workers);
    this.cursors = RawArray.allocate(arena, sorted.alphabetSize(), sa.width());
    sorted.countSymbols(cursors);
    this.separators = cursors.get(SEPARATOR);
    sorted.toFirstRows(cursors, 1);
  }

  @Override
  public long length() {
    return sa.length();
  }

  @Override
  public Width width() {
    return sa.width();
  }

  @Override
  public void fill(long fromRow, IntArray out) {
    RawArray target = checkedTarget(fromRow, out);
    if (fromRow != nextRow) {
      throw new IllegalStateException("rows must be asked for in order");
    }
    nextRow += out.length();
    bwt.fill(fromRow, out);
    for (long i = 0; i < target.length(); i++) {
      long symbol = target.get(i);
      if (symbol >= FIRST_LETTER) {
        long row = cursors.get(symbol);
        cursors.set(symbol, row + 1);
        target.set(i, row);
      } else if (symbol == SEPARATOR) {
        target.set(i, Positions.lowerBound(sa, 1, 1 + separators, sa.get(fromRow + i) - 1));
      }
      // The terminator's code is also its row.
    }
  }
}
