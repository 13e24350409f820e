package dev.suffolk.engine.internal.succinct.bitvector;

import static dev.suffolk.engine.internal.succinct.bits.Bits.EACH_LANE;
import static dev.suffolk.engine.internal.succinct.bits.Bits.LANE_TOPS;
import static org.agrona.UnsafeApi.getByte;
import static org.agrona.UnsafeApi.getLong;

import dev.suffolk.engine.internal.succinct.bits.Bits;

/**
 * Rank and select within one block of a {@link HybridBitVector}, in each of its three encodings.
 *
 * <p>They work on eight bytes at a time and branch only on the header, never on the encoding. So
 * the processor can start the next query while this one waits for memory. Whatever the header and
 * the bytes hold, they read no further than {@link #REACH} bytes from the address {@code at}.
 */
final class HybridBlock {
  static final int SHIFT = 8;
  static final int BITS = 1 << SHIFT;
  static final int PLAIN_BYTES = BITS / Byte.SIZE;
  static final int REACH = PLAIN_BYTES;

  // A header is 9 bits of ones, 6 of size, and the special bit: the minority's, or the first run's.
  static final int HEADER_BYTES = 2;
  static final int ONES_MASK = 0x1FF;
  static final int SIZE_SHIFT = 9;
  static final int SIZE_MASK = 0x3F;
  static final int SPECIAL_SHIFT = 15;

  private static final long LOW_BYTES = 0xFF * EACH_LANE;
  private static final long BYTE_INDEXES = 0x0706_0504_0302_0100L;

  private HybridBlock() {}

  static int size(int header) {
    return (header >>> SIZE_SHIFT) & SIZE_MASK;
  }

  /** Returns twice the ones before an offset in the block, plus the bit there. */
  static long probe(long at, int header, int offset) {
    int size = size(header);
    if (size >= PLAIN_BYTES) {
      return probePlain(at, offset);
    }
    if (size == 0) {
      return probeLastRuns(header, special(header), offset, offset);
    }
    return isMinority(header) ? probeMinority(at, header, offset) : probeRuns(at, header, offset);
  }

  /** Returns the offset in the block of the bit of a rank. */
  static long select(long at, int header, long bit, long rank) {
    int size = size(header);
    if (size >= PLAIN_BYTES) {
      return selectPlain(at, bit, rank);
    }
    if (size == 0) {
      // At most two runs: the header says it all.
      return rank + (countOf(bit ^ 1, header) & -(special(header) ^ bit));
    }
    if (!isMinority(header)) {
      return selectRuns(at, header, bit, rank);
    }
    return bit == special(header)
        ? getByte(at + (rank & (REACH - 1))) & 0xFF
        : selectMajority(at, size, rank);
  }

  static long sumOfLanes(long lanes) {
    return (lanes * EACH_LANE) >>> 48;
  }

  private static long probePlain(long at, int offset) {
    long word = getLong(at + (long) (offset >>> 6) * Long.BYTES);
    int ones =
        Long.bitCount(getLong(at) & ((63 - offset) >> 31))
            + Long.bitCount(getLong(at + 8) & ((127 - offset) >> 31))
            + Long.bitCount(getLong(at + 16) & ((191 - offset) >> 31))
            + Long.bitCount(word & ~(-1L << offset));
    return 2L * ones + ((word >>> offset) & 1);
  }

  private static long probeMinority(long at, int header, int offset) {
    long limit = offset * Bits.EACH_BYTE;
    long last = at + lastWord(header);
    long before = Long.bitCount(bytesBelow(getLong(last), limit) & lastWordMask(header));
    for (long word = at; word != last; word += Long.BYTES) {
      before += Long.bitCount(bytesBelow(getLong(word), limit));
    }
    long difference = (getByte(at + before) & 0xFF) ^ offset;
    long listed = ((difference - 1) & (before - size(header))) >>> 63;
    long minority = special(header);
    return 2 * Bits.countOf(minority, before, offset) + (listed ^ minority ^ 1);
  }

  /** The first run's bits before an offset are an alternating sum of the run ends up to it. */
  private static long probeRuns(long at, int header, int offset) {
    long limit = offset * Bits.EACH_BYTE;
    long last = at + lastWord(header);
    long ends = getLong(last);
    long passed = ~bytesBelow(limit, ends) & Bits.BYTE_TOPS & lastWordMask(header);
    long parities = passed;
    long sum = alternatingSum(ends, passed);
    for (long word = at; word != last; word += Long.BYTES) {
      ends = getLong(word);
      passed = ~bytesBelow(limit, ends) & Bits.BYTE_TOPS;
      parities ^= passed;
      sum += alternatingSum(ends, passed);
    }
    long odd = Long.bitCount(parities) & 1;
    return probeLastRuns(header, special(header) ^ odd, offset + (sum ^ -odd) + odd, offset);
  }

  /** Returns the even bytes less the odd ones, of those whose top bit is set in {@code chosen}. */
  private static long alternatingSum(long bytes, long chosen) {
    long kept = bytes & ((chosen << 1) - (chosen >>> 7));
    return sumOfLanes(kept & LOW_BYTES) - sumOfLanes((kept >>> 8) & LOW_BYTES);
  }

  /** The last two ends aren't stored: a run has ended once the block has no such bit left. */
  private static long probeLastRuns(int header, long bit, long equalBefore, int offset) {
    long excess = equalBefore - countOf(bit, header);
    long ended = ~excess >> 63;
    return 2 * Bits.countOf(bit, equalBefore - (excess & ended), offset) + (bit ^ (ended & 1));
  }

  private static long selectPlain(long at, long bit, long rank) {
    long flip = bit - 1;
    long first = Long.bitCount(getLong(at) ^ flip);
    long second = Long.bitCount(getLong(at + 8) ^ flip);
    long third = Long.bitCount(getLong(at + 16) ^ flip);
    long pastFirst = (first - 1 - rank) >> 63;
    long pastSecond = (first + second - 1 - rank) >> 63;
    long pastThird = (first + second + third - 1 - rank) >> 63;
    long slot = -(pastFirst + pastSecond + pastThird);
    long rest = rank - (first & pastFirst) - (second & pastSecond) - (third & pastThird);
    return slot * Long.SIZE + Bits.select(getLong(at + slot * Long.BYTES) ^ flip, (int) rest);
  }

  /** A listed position less its index is the number of majority bits before it. */
  private static long selectMajority(long at, int size, long rank) {
    long position = rank;
    for (int rest = size * Byte.SIZE, done = 0; rest > 0; rest -= Long.SIZE, done += Long.BYTES) {
      long majority = getLong(at + done) - BYTE_INDEXES - done * Bits.EACH_BYTE;
      long later = bytesBelow(rank * Bits.EACH_BYTE, majority);
      position += Long.bitCount(~later & Bits.BYTE_TOPS & Bits.clampedMask(rest));
    }
    return position;
  }

  /** Adds to the rank each run of the other bit that has at most that many targets before it. */
  private static long selectRuns(long at, int header, long bit, long rank) {
    long otherFirst = special(header) ^ bit;
    long limit = (rank * EACH_LANE) | LANE_TOPS;
    long last = at + lastWord(header);
    long targets = 0;
    long others = 0;
    long previousEnd = 0;
    for (long word = at; word != last + Long.BYTES; word += Long.BYTES) {
      long ends = getLong(word);
      long mask = lastWordMask(header) | ((word - last) >> 63);
      long lengths = (ends - ((ends << 8) | previousEnd)) & mask;
      long targetRuns = (lengths >>> (otherFirst << 3)) & LOW_BYTES;
      long otherRuns = (lengths >>> ((otherFirst ^ 1) << 3)) & LOW_BYTES;
      long through = (targetRuns + targets) * EACH_LANE;
      long passed = (limit - through + (targetRuns & -otherFirst)) & LANE_TOPS;
      others += otherRuns & (passed - (passed >>> 15));
      targets = through >>> 48;
      previousEnd = ends >>> 56;
    }
    // A target beyond the stored runs lies in the very last run if that is of its bit.
    long inLastRun = (otherFirst ^ size(header)) & ((targets - 1 - rank) >>> 63);
    return rank + Bits.choose(inLastRun, countOf(bit ^ 1, header), sumOfLanes(others));
  }

  /** Returns the offset of the word that holds the last byte of a list of 1 to 31. */
  private static int lastWord(int header) {
    return (size(header) - 1) & -Long.BYTES;
  }

  /** Returns the bits of that word that belong to the list. */
  private static long lastWordMask(int header) {
    return -1L >>> (-size(header) * Byte.SIZE);
  }

  /** Sets the top bit of each byte where the left is below the right, both unsigned. */
  private static long bytesBelow(long left, long right) {
    long lowBitsAtLeast = (left | Bits.BYTE_TOPS) - (right & ~Bits.BYTE_TOPS);
    return ((~left & right) | ~((left ^ right) | lowBitsAtLeast)) & Bits.BYTE_TOPS;
  }

  private static boolean isMinority(int header) {
    int ones = header & ONES_MASK;
    return size(header) == Math.min(ones, BITS - ones);
  }

  private static long countOf(long bit, int header) {
    return Bits.countOf(bit, header & ONES_MASK, BITS);
  }

  private static long special(int header) {
    return (long) header >>> SPECIAL_SHIFT;
  }
}
