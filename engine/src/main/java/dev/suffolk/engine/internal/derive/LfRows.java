package dev.suffolk.engine.internal.derive;

import static dev.suffolk.engine.internal.kernel.Symbols.FIRST_LETTER;
import static dev.suffolk.engine.internal.kernel.Symbols.SEPARATOR;

import dev.suffolk.engine.internal.job.Workers;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.IntArray;
import dev.suffolk.memory.Width;
import dev.suffolk.memory.internal.RawArray;

/**
 * The LF mapping, by counting through the BWT. Separators don't keep their order from the BWT to
 * the first column, so theirs are searched for among the rows that list them.
 */
final class LfRows implements RowArray {
  private static final long PIECE_ROWS = 1 << 17;

  private final RawArray sa;
  private final RawArray symbols;
  private final RowArray bwt;
  private final RawArray cursors;
  private final long separators;
  private long nextRow;

  LfRows(SortedText sorted, Arena arena, Workers workers) {
    this.sa = sorted.sa();
    this.bwt = DerivedArrays.bwt(sorted, workers);
    this.symbols = RawArray.allocate(arena, Math.min(PIECE_ROWS, sa.length()), bwt.width());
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
    for (long from = 0; from < target.length(); from += PIECE_ROWS) {
      fillPiece(fromRow + from, target.slice(from, Math.min(target.length(), from + PIECE_ROWS)));
    }
  }

  private void fillPiece(long fromRow, RawArray target) {
    bwt.fill(fromRow, symbols.checked().slice(0, target.length()));
    for (long i = 0; i < target.length(); i++) {
      long symbol = symbols.get(i);
      if (symbol >= FIRST_LETTER) {
        long row = cursors.get(symbol);
        cursors.set(symbol, row + 1);
        target.set(i, row);
      } else if (symbol == SEPARATOR) {
        target.set(i, Positions.lowerBound(sa, 1, 1 + separators, sa.get(fromRow + i) - 1));
      } else {
        // The terminator's suffix is the first.
        target.set(i, 0);
      }
    }
  }
}
