package dev.suffolk.engine.internal.sparse.sort;

import dev.suffolk.engine.internal.sparse.text.Text;

/**
 * A suffix in one word: its position, and its length where that is short. That saves the sort a
 * search of the documents' ends for nearly every comparison.
 */
final class Suffixes {
  private static final int LENGTH_BITS = 16;
  private static final long LONG = (1 << LENGTH_BITS) - 1;

  private Suffixes() {}

  static long of(long position, long length) {
    return (position << LENGTH_BITS) | Math.min(length, LONG);
  }

  static long position(long suffix) {
    return suffix >>> LENGTH_BITS;
  }

  /** Returns a suffix's length, or {@code most} if that is less. */
  static long length(Text text, long suffix, long most) {
    long noted = suffix & LONG;
    return Math.min(
        most, noted < LONG || most <= LONG ? noted : text.suffixLength(position(suffix)));
  }
}
