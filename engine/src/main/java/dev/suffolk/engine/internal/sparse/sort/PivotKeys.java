package dev.suffolk.engine.internal.sparse.sort;

import dev.suffolk.engine.internal.sparse.text.Text;

/**
 * Keys that order suffixes by where and how they part from a pivot. Of those below it, the sooner
 * one parts the smaller it is; of those above, the larger. So one LCP query for each suffix splits
 * a group many ways, and gives the LCP values between the parts.
 */
final class PivotKeys {
  private static final int SIDE_SHIFT = 60;
  private static final long BESIDE = 1;
  private static final long ABOVE = 2;
  private static final long LENGTHS = (1L << (SIDE_SHIFT - Text.SYMBOL_BITS)) - 1;
  private static final long SYMBOLS = (1 << Text.SYMBOL_BITS) - 1;

  private PivotKeys() {}

  /** Takes the bytes shared with the pivot, and the two symbols that follow them. */
  static long of(long shared, int symbol, int pivotSymbol) {
    long side = BESIDE + Integer.signum(symbol - pivotSymbol);
    long distance = side == ABOVE ? LENGTHS - shared : shared;
    return (side << SIDE_SHIFT) | (distance << Text.SYMBOL_BITS) | symbol;
  }

  static long shared(long key) {
    long distance = (key >>> Text.SYMBOL_BITS) & LENGTHS;
    return key >>> SIDE_SHIFT == ABOVE ? LENGTHS - distance : distance;
  }

  /** Tells whether the suffix ends where it parts from the pivot. */
  static boolean ends(long key) {
    return (key & SYMBOLS) == Text.END;
  }

  /** Tells whether the suffix agreed with the pivot as far as they were compared. */
  static boolean isBeside(long key) {
    return key >>> SIDE_SHIFT == BESIDE;
  }
}
