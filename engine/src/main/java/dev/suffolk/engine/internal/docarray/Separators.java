package dev.suffolk.engine.internal.docarray;

import dev.suffolk.engine.internal.derive.Positions;
import dev.suffolk.engine.internal.derive.SortedText;
import dev.suffolk.memory.internal.RawArray;

/** The separators before a text's last symbol, numbered from 0 in text order. */
interface Separators {
  long count();

  /** Returns the position of one, given that of the one before it, or -1 for the first. */
  long position(long number, long previous);

  /** Returns how many precede a position, given how many precede two others around it. */
  long before(long position, long from, long beforeFrom, long to, long beforeTo);

  /** Reads them from the rows that list them, or from the text if no rows do. */
  static Separators of(SortedText sorted, long count) {
    if (sorted.isPlain()) {
      return new InText(sorted, count);
    }
    long row = sorted.firstSeparatorRow();
    return new InRows(sorted.sa().slice(row, row + count), sorted.length());
  }

  /** For generalized order. */
  record InRows(RawArray positions, long textLength) implements Separators {
    @Override
    public long count() {
      return positions.length();
    }

    @Override
    public long position(long number, long previous) {
      long position = Positions.checked(positions.get(number), textLength);
      if (position <= previous) {
        throw Positions.mismatch("its separators are not in text order");
      }
      return position;
    }

    @Override
    public long before(long position, long from, long beforeFrom, long to, long beforeTo) {
      return Positions.lowerBound(positions, beforeFrom, beforeTo, position);
    }
  }

  /** For plain order. */
  record InText(SortedText sorted, long count) implements Separators {
    @Override
    public long position(long number, long previous) {
      return sorted.nextSeparator(previous + 1);
    }

    @Override
    public long before(long position, long from, long beforeFrom, long to, long beforeTo) {
      return position - from <= to - position
          ? beforeFrom + sorted.countSeparators(from, position)
          : beforeTo - sorted.countSeparators(position, to);
    }
  }
}
