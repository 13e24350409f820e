package dev.suffolk.engine.internal.derive;

import dev.suffolk.engine.internal.job.Span;
import dev.suffolk.engine.internal.job.Workers;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.Width;
import dev.suffolk.memory.internal.RawArray;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Proves a suffix array right with one counter a symbol.
 *
 * <p>The last suffix and the separators must be in their rows. Then, going down the rows, the
 * suffix one symbol longer than each must be the next in its symbol's bucket. That puts every
 * position in the array, by induction from the end, and orders each bucket as its tails are.
 */
final class SuffixOrderCheck {
  private final SortedText sorted;
  private final RawArray sa;
  private final RawArray cursors;
  private @Nullable String fault;

  private SuffixOrderCheck(SortedText sorted, Arena arena) {
    this.sorted = sorted;
    this.sa = sorted.sa();
    this.cursors = RawArray.allocate(arena, sorted.alphabetSize(), Width.BITS_64);
  }

  static Optional<String> firstFault(SortedText sorted, Workers workers) {
    try (Arena arena = new Arena()) {
      SuffixOrderCheck check = new SuffixOrderCheck(sorted, arena);
      if (check.anchorsHold()) {
        RowPieces.takeWhile(
            DerivedArrays.bwt(sorted, workers), Span.whole(workers), check::follows);
      }
      return Optional.ofNullable(check.fault);
    }
  }

  private boolean anchorsHold() {
    sorted.countSymbols(cursors);
    long row = sorted.firstSeparatorRow();
    long last = sorted.length() - 1;
    if (!holds(sorted.toFirstRows(cursors, row), last)) {
      return false;
    }
    long position = sorted.isPlain() ? last : sorted.nextSeparator(0);
    for (; position < last; position = sorted.nextSeparator(position + 1)) {
      if (!holds(row++, position)) {
        return false;
      }
    }
    return true;
  }

  private boolean follows(long firstRow, RawArray bwt) {
    long placedSymbol = sorted.isPlain() ? -1 : sorted.separator();
    for (int i = 0, count = (int) bwt.length(); i < count; i++) {
      long position = sa.get(firstRow + i);
      if (position < 0 || position >= sa.length()) {
        fault = "row " + (firstRow + i) + " holds " + position + ", which is outside the text";
        return false;
      }
      long symbol = bwt.get(i);
      if (position > 0 && symbol != placedSymbol) {
        long row = cursors.get(symbol);
        cursors.set(symbol, row + 1);
        if (!holds(row, position - 1)) {
          return false;
        }
      }
    }
    return true;
  }

  private boolean holds(long row, long position) {
    if (row < sa.length() && sa.get(row) == position) {
      return true;
    }
    fault = "the suffixes are out of order: row " + row + " should hold " + position;
    return false;
  }
}
