package dev.suffolk.engine.internal.search.inexact;

import dev.suffolk.memory.Segment;

/**
 * A strand's codes, eight to a word, which rule out most candidates in a stored text at little
 * cost. Its tests ignore the bytes that match several codes, and pass what is near the text's ends.
 */
final class PackedStrand {
  /** The most candidates that are loaded at once. */
  static final int LOADED = 128;

  private static final long LOW_BITS = 0x7F7F_7F7F_7F7F_7F7FL;

  /** For each word its codes, and then the top bits of the bytes that match only one. */
  private final long[] words;

  PackedStrand(Target target, byte[] pattern) {
    words = new long[(pattern.length + 7) / 8 * 2];
    for (int i = 0; i < pattern.length; i++) {
      int[] codes = target.codes[pattern[i] & 0xFF];
      int shift = i % 8 * Byte.SIZE;
      words[i / 8 * 2] |= (codes.length == 0 ? 0L : codes[0]) << shift;
      words[i / 8 * 2 + 1] |= (codes.length <= 1 ? 0x80L : 0) << shift;
    }
  }

  /** Reads the first bytes of some candidates into a sink, so that their cache misses overlap. */
  static void load(Segment text, long[] starts, int from, int to, byte[] sink) {
    long last = text.size() - 1;
    for (int i = from; i < to; i++) {
      long start = Math.min(last, Math.max(0, starts[i]));
      sink[2 * (i - from)] = text.getByte(start);
      sink[2 * (i - from) + 1] = text.getByte(Math.min(last, start + 31));
    }
  }

  /** Sets the top bit of each byte in which a word differs from the strand's at an offset. */
  long differing(long word, int offset) {
    long difference = word ^ words[offset / 4];
    return (((difference & LOW_BITS) + LOW_BITS) | difference) & ~LOW_BITS;
  }

  boolean mayHaveMismatches(Segment text, long start, int most) {
    if (start + 4L * words.length > text.size()) {
      return true;
    }
    int errors = 0;
    for (int i = 0; i < words.length; i += 2) {
      errors += Long.bitCount(differing(text.getLong(start + 4L * i), 4 * i) & words[i + 1]);
      if ((i & 6) == 6 && errors > most) {
        return false;
      }
    }
    return errors <= most;
  }

  /** An edit spoils at most one word, and moves the others by at most one place. */
  boolean mayHaveEdits(Segment text, long start, int most) {
    if (start < most || start + most + 4L * words.length > text.size()) {
      return true;
    }
    int spoiled = 0;
    for (int i = 0; i < words.length && spoiled <= most; i += 2) {
      long missing = 1;
      for (long place = start - most; place <= start + most; place++) {
        long differing = differing(text.getLong(place + 4L * i), 4 * i) & words[i + 1];
        // differing != 0, without a branch.
        missing &= (differing | -differing) >>> 63;
      }
      spoiled += (int) missing;
    }
    return spoiled <= most;
  }
}
