package dev.suffolk.engine.internal.kind.compact;

import dev.suffolk.engine.internal.collection.Alphabet;

/**
 * The bisection for one pattern's rows, which reads each suffix by following PSI and seeing in
 * which bucket it lands. The caller takes each step, so that many searches can share a batch.
 *
 * <p>It finds the first row and then the end, between the first row that was seen to match and the
 * least that was seen to be greater.
 */
final class ForwardSearch {
  private static final long UNSEEN = -1;

  private final Buckets buckets;
  private final Alphabet alphabet;
  private final byte[] pattern;
  private long low;
  private long high;
  private long from = UNSEEN;
  private long endLow = UNSEEN;
  private long endHigh;
  private long row;
  private int matched;

  ForwardSearch(Buckets buckets, Alphabet alphabet, byte[] pattern) {
    this.buckets = buckets;
    this.alphabet = alphabet;
    this.pattern = pattern;
    this.low = buckets.start(alphabet.code(pattern[0]));
    this.high = buckets.end(alphabet.code(pattern[0]));
    if (pattern.length == 1) {
      from = low;
      low = high;
    }
    probeNext();
  }

  boolean isDone() {
    return low == high;
  }

  /** Returns the row whose PSI the search needs next. */
  long row() {
    return row;
  }

  void advance(long psi) {
    int symbol = alphabet.code(pattern[matched++]);
    row = psi;
    if (psi < buckets.start(symbol)) {
      low = middle() + 1;
    } else if (psi >= buckets.end(symbol)) {
      high = middle();
    } else if (matched < pattern.length) {
      return;
    } else {
      onMatch();
    }
    probeNext();
  }

  long from() {
    return from;
  }

  long to() {
    return low;
  }

  private void onMatch() {
    if (from != UNSEEN) {
      low = middle() + 1;
      return;
    }
    if (endLow == UNSEEN) {
      endLow = middle() + 1;
      endHigh = high;
    }
    high = middle();
  }

  private void probeNext() {
    if (low == high && from == UNSEEN) {
      from = low;
      if (endLow != UNSEEN) {
        low = endLow;
        high = endHigh;
      }
    }
    row = middle();
    // Every row of the bucket starts with the pattern's first symbol.
    matched = 1;
  }

  private long middle() {
    return (low + high) >>> 1;
  }
}
