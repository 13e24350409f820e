package dev.suffolk.engine.internal.sort.naming;

import dev.suffolk.memory.Arena;
import dev.suffolk.memory.Width;
import dev.suffolk.memory.internal.RawArray;
import org.agrona.UnsafeApi;

/**
 * A set of LMS positions that can number its members in text order.
 *
 * <p>No two LMS positions are neighbours, so one bit serves two positions. Each word sits beside
 * the count before it, which makes a rank one cache miss.
 */
final class PositionSet {
  private final RawArray pairs;

  PositionSet(Arena arena, long textLength) {
    this.pairs = RawArray.allocate(arena, 2 * (textLength / 128 + 1), Width.BITS_64);
  }

  /** Adds a position if {@code bit} is 1, and does nothing if it is 0. */
  void add(long position, long bit) {
    long word = wordOf(position);
    pairs.set(word, pairs.get(word) | bit << (position >>> 1));
  }

  /**
   * Takes descending positions, and adds the one after each member, or after each if all is 1.
   * Threads may do so at once for different positions.
   */
  void addFollowers(long[] positions, int count, long firstFollower, long all) {
    long follower = firstFollower;
    long added = 0;
    for (int i = 0; i < count; i++) {
      long position = positions[i];
      added |= (bit(position) | all) << (follower >>> 1);
      if (wordOf(position) != wordOf(follower) || i == count - 1) {
        UnsafeApi.getAndBitwiseOrLong(null, pairs.addressOf(wordOf(follower)), added);
        added = 0;
      }
      follower = position;
    }
  }

  /** Returns 1 for a member, and else 0. */
  long bit(long position) {
    return pairs.get(wordOf(position)) >>> (position >>> 1) & 1;
  }

  /** Prepares {@link #rank}, and returns the number of members. */
  long number() {
    long count = 0;
    for (long word = 0; word < pairs.length(); word += 2) {
      pairs.set(word + 1, count);
      count += Long.bitCount(pairs.get(word));
    }
    return count;
  }

  /** Returns the number of members before a position. */
  long rank(long position) {
    long word = wordOf(position);
    return pairs.get(word + 1) + Long.bitCount(pairs.get(word) & ~(-1L << (position >>> 1)));
  }

  private static long wordOf(long position) {
    return position >>> 7 << 1;
  }
}
