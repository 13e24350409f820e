package dev.suffolk.engine.internal.search.repeats;

import dev.suffolk.memory.Arena;
import dev.suffolk.memory.Width;
import dev.suffolk.memory.internal.RawArray;
import org.agrona.UnsafeApi;

/**
 * A bit for each position, set where a wanted window starts. Many threads may change them at once.
 */
final class Marks {
  private final RawArray words;

  Marks(Arena arena, long positions) {
    this.words = RawArray.allocate(arena, bytes(positions) / Long.BYTES, Width.BITS_64);
  }

  static long bytes(long positions) {
    return (positions / Long.SIZE + 1) * Long.BYTES;
  }

  /** Sets so many bits, one at least, from a position on. */
  void set(long from, long count) {
    long last = from + count - 1;
    long bits = -1L << from;
    for (long word = from >>> 6; word <= last >>> 6; word++, bits = -1L) {
      long wanted = word == last >>> 6 ? bits & (-1L >>> ~last) : bits;
      if ((~words.get(word) & wanted) != 0) {
        UnsafeApi.getAndBitwiseOrLong(null, words.addressOf(word), wanted);
      }
    }
  }

  void clear(long position) {
    UnsafeApi.getAndBitwiseAndLong(null, words.addressOf(position >>> 6), ~(1L << position));
  }

  /** Sets each of {@code bits} to the bit at the position in its place. */
  void gather(long[] positions, int count, long[] bits) {
    for (int i = 0; i < count; i++) {
      bits[i] = positions[i] >>> 6;
    }
    words.gather(bits, count, bits);
    for (int i = 0; i < count; i++) {
      bits[i] = (bits[i] >>> positions[i]) & 1;
    }
  }

  /** Returns the first position in {@code [from, to)} whose bit has a value, or else {@code to}. */
  long next(boolean value, long from, long to) {
    long flip = value ? 0 : -1L;
    for (long position = from; position < to; position = (position | 63) + 1) {
      long bits = (words.get(position >>> 6) ^ flip) >>> position;
      if (bits != 0) {
        return Math.min(to, position + Long.numberOfTrailingZeros(bits));
      }
    }
    return to;
  }
}
