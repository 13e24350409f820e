package dev.suffolk.engine.internal.search.inexact;

import dev.suffolk.memory.Segment;
import dev.suffolk.memory.internal.Loads;
import org.agrona.UnsafeApi;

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

  /** Reads both ends of some candidates' first 32 bytes, so that their cache misses overlap. */
  static void load(Segment text, long[] starts, int from, int to, long[] sink) {
    long last = Math.max(0, text.size() - Long.BYTES);
    for (int i = from; i < to; i++) {
      long start = starts[i] & ~(starts[i] >> 63);
      sink[2 * (i - from)] = Math.min(last, start);
      sink[2 * (i - from) + 1] = Math.min(last, start + 3 * Long.BYTES);
    }
    Loads.words(text, sink, 2 * (to - from));
  }

  /** Sets the top bit of each byte in which a word differs from the strand's at an offset. */
  long differing(long word, int offset) {
    return nonzeroBytes(word ^ words[offset / 4]);
  }

  static long nonzeroBytes(long word) {
    return (((word & LOW_BITS) + LOW_BITS) | word) & ~LOW_BITS;
  }

  /** Returns eight codes from any depth. */
  long codesFrom(int depth) {
    return unaligned(depth, 0);
  }

  /** Returns the top bits of those among them that match only one code. */
  long definiteFrom(int depth) {
    return unaligned(depth, 1);
  }

  private long unaligned(int depth, int half) {
    int i = depth / 8 * 2 + half;
    int shift = depth % 8 * Byte.SIZE;
    long next = i + 2 < words.length ? words[i + 2] : 0;
    return words[i] >>> shift | next << 1 << (Long.SIZE - 1 - shift);
  }

  /** Tells whether the text surely matches the strand's bytes in {@code [from, to)}. */
  boolean hasCodes(Segment text, long start, int from, int to) {
    long differing = 0;
    for (int depth = from; depth < to; depth += Long.BYTES) {
      long word = Loads.word(text, start + depth) ^ codesFrom(depth);
      differing |= word << Math.max(0, Byte.SIZE * (depth + Long.BYTES - to));
    }
    return differing == 0;
  }

  boolean mayHaveMismatches(Segment text, long start, int most) {
    if (start + 4L * words.length > text.size()) {
      return true;
    }
    long address = text.slice(start, start + 4L * words.length).address();
    int errors = 0;
    for (int i = 0; i + 1 < words.length; i += 2) {
      errors +=
          Long.bitCount(
              nonzeroBytes(UnsafeApi.getLong(address + 4L * i) ^ words[i]) & words[i + 1]);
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
