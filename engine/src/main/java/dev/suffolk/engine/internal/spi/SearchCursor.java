package dev.suffolk.engine.internal.spi;

import dev.suffolk.engine.internal.kernel.Symbols;

/**
 * Grows strings by one letter at a time, and keeps for each the range of the rows that start with
 * it. Many grow at once, so that their cache misses overlap.
 *
 * <p>The empty string has the range {@code [0, rows())} and the state 0. A cursor that needs a
 * state keeps the string's length there. If a range is that of S, then growing it by c gives that
 * of cS, or of Sc where the cursor grows to the right. A string that doesn't occur gets some range
 * with {@code from == to}, which must not be grown again. Letters are codes of the alphabet from
 * {@link Symbols#FIRST_LETTER} on, so no string spans two documents. A cursor is for one thread,
 * and is cheap to make.
 */
public interface SearchCursor {
  /** Tells whether a letter goes before the string, and not after it. */
  boolean growsLeft();

  long rows();

  /** Returns the number of codes, with those of the terminator and the separator. */
  int codes();

  /**
   * Returns the most letters that {@link #extend} takes as one symbol. Several letters are a byte
   * each, with the first in the highest place.
   */
  default int stride() {
    return 1;
  }

  /** Returns the number of letters in a symbol, for a cursor whose stride is more than 1. */
  static int lettersIn(long symbol) {
    return Long.BYTES - Long.numberOfLeadingZeros(symbol | 1) / Byte.SIZE;
  }

  /** Grows each range by its symbol, in place. Symbols and tags stay. */
  void extend(Ranges ranges);

  /**
   * Fills {@code children} with every range that one more letter makes of a parent, in any order
   * and without the empty ones. Each has that letter as its symbol, and its parent's tag.
   */
  void branch(Ranges parents, Ranges children);

  /** Returns a string's occurrences in row order, from its range. They outlive the cursor. */
  Matches matches(long from, long to, long state);
}
