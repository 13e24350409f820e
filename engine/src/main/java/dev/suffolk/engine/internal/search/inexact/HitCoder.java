package dev.suffolk.engine.internal.search.inexact;

import dev.suffolk.error.BadInputException;

/** Packs a hit into a long, so that such keys sort by start, then by end, then by strand. */
final class HitCoder {
  private final int slack;
  private final int errorBits;
  private final int lengthBits;

  /** Takes the most errors, and by how much a hit's length may differ from its pattern's. */
  HitCoder(int errors, int slack, long symbols) {
    this.slack = slack;
    this.errorBits = bitsOf(errors);
    this.lengthBits = bitsOf(2L * slack);
    if (bitsOf(symbols) + lengthBits + 1 + errorBits >= Long.SIZE) {
      throw new BadInputException(errors + " errors are too many for an index of this size");
    }
  }

  /** Takes how much longer than its pattern the hit is. */
  long key(long start, int excess, boolean reverse, int errors) {
    return ((start << lengthBits | (excess + slack)) << 1 | (reverse ? 1 : 0)) << errorBits
        | errors;
  }

  long start(long key) {
    return key >>> (lengthBits + 1 + errorBits);
  }

  int excess(long key) {
    return (int) ((key >>> (1 + errorBits)) & ((1L << lengthBits) - 1)) - slack;
  }

  boolean isReverse(long key) {
    return ((key >>> errorBits) & 1) != 0;
  }

  int errors(long key) {
    return (int) (key & ((1L << errorBits) - 1));
  }

  private static int bitsOf(long value) {
    return Long.SIZE - Long.numberOfLeadingZeros(value);
  }
}
