package dev.suffolk.engine.internal.succinct;

import dev.suffolk.memory.Segment;

/**
 * Rank and select within one block of a {@link HybridBitVector}, in each of its three encodings.
 *
 * <p>They work on eight bytes at a time and branch only on the header, never on the encoding. So
 * the processor can start the next query while this one waits for memory.
 */
final class HybridBlock {
  static final int SHIFT = 8;
  static final int BITS = 1 << SHIFT;
  static final int PLAIN_BYTES = BITS / Byte.SIZE;

  // A header is 9 bits of ones, 6 of size, and the special bit: the minority's, or the first run's.
  static final int HEADER_BYTES = 2;
  static final int ONES_MASK = 0x1FF;
  static final int SIZE_SHIFT = 9;
  static final int SIZE_MASK = 0x3F;
  static final int SPECIAL_SHIFT = 15;

  // A word as four lanes of 16 bits.
  static final long EACH_LANE = 0x0001_0001_0001_0001L;
  static final long LANE_TOPS = EACH_LANE << 15;

  private static final long LOW_BYTES = 0xFF * EACH_LANE;
  private static final long BYTE_INDEXES = 0x0706_0504_0302_0100L;

  private HybridBlock() {}

  static int size(int header) {
    return (header >>> SIZE_SHIFT) & SIZE_MASK;
  }

  /** Returns twice the ones before an offset in the block encoded at {@code at}, plus its bit. */
  static long probe(Segment encodings, long at, int header, int offset) {
    int size = size(header);
    if (size == PLAIN_BYTES) {
      return probePlain(encodings, at, offset);
    }
    if (size == 0) {
      return probeLastRuns(header, special(header), offset, offset);
    }
    return isMinority(header)
        ? probeMinority(encodings, at, header, offset)
        : probeRuns(encodings, at, header, offset);
  }

  /** Returns the offset of the bit of a rank in the block encoded at {@code at}. */
  static long select(Segment encodings, long at, int header, long bit, long rank) {
    int size = size(header);
    if (size == PLAIN_BYTES) {
      return selectPlain(encodings, at, bit, rank);
    }
    if (size == 0) {
      // At most two runs: the header says it all.
      return rank + (countOf(bit ^ 1, header) & -(special(header) ^ bit));
    }
    if (!isMinority(header)) {
      return selectRuns(encodings, at, header, bit, rank);
    }
    return bit == special(header)
        ? encodings.getByte(at + rank) & 0xFF
        : selectMajority(encodings, at, size, rank);
  }

  /** Returns all ones in each lane but for its top bit, where that bit of {@code tops} is set. */
  static long spread(long tops) {
    return tops - (tops >>> 15);
  }

  static long sumOfLanes(long lanes) {
    return (lanes * EACH_LANE) >>> 48;
  }

  private static long probePlain(Segment encodings, long at, int offset) {
    long ones =
        (long) Long.bitCount(encodings.getLong(at) & ((63 - offset) >> 31))
            + Long.bitCount(encodings.getLong(at + 8) & ((127 - offset) >> 31))
            + Long.bitCount(encodings.getLong(at + 16) & ((191 - offset) >> 31));
    long word = encodings.getLong(at + (long) (offset >>> 6) * Long.BYTES);
    return 2 * (ones + Long.bitCount(word & ~(-1L << offset))) + ((word >>> offset) & 1);
  }

  private static long probeMinority(Segment encodings, long at, int header, int offset) {
    int size = size(header);
    long before = 0;
    for (int rest = size * Byte.SIZE, done = 0; rest > 0; rest -= Long.SIZE, done += Long.BYTES) {
      long atLeast = bytesAtMost(offset * Bits.EACH_BYTE, encodings.getLong(at + done));
      before += Long.bitCount(~atLeast & Bits.BYTE_TOPS & Bits.clampedMask(rest));
    }
    long difference = (encodings.getByte(at + before) & 0xFF) ^ offset;
    long listed = ((difference - 1) & (before - size)) >>> 63;
    long minority = special(header);
    return 2 * Bits.countOf(minority, before, offset) + (listed ^ minority ^ 1);
  }

  /** The first run's bits before an offset are an alternating sum of the run ends up to it. */
  private static long probeRuns(Segment encodings, long at, int header, int offset) {
    long evenEnds = 0;
    long oddEnds = 0;
    long runs = 0;
    int bits = size(header) * Byte.SIZE;
    for (int rest = bits, done = 0; rest > 0; rest -= Long.SIZE, done += Long.BYTES) {
      long ends = encodings.getLong(at + done);
      long passed = bytesAtMost(ends, offset * Bits.EACH_BYTE) & Bits.clampedMask(rest);
      runs += Long.bitCount(passed);
      ends &= (passed << 1) - (passed >>> 7);
      evenEnds += ends & LOW_BYTES;
      oddEnds += (ends >>> 8) & LOW_BYTES;
    }
    long bit = special(header) ^ (runs & 1);
    long sum = sumOfLanes(evenEnds) - sumOfLanes(oddEnds);
    return probeLastRuns(header, bit, offset + Bits.choose(runs & 1, -sum, sum), offset);
  }

  /** The last two ends aren't stored: a run has ended once the block has no such bit left. */
  private static long probeLastRuns(int header, long bit, long equalBefore, int offset) {
    long excess = equalBefore - countOf(bit, header);
    long ended = ~excess >> 63;
    return 2 * Bits.countOf(bit, equalBefore - (excess & ended), offset) + (bit ^ (ended & 1));
  }

  private static long selectPlain(Segment encodings, long at, long bit, long rank) {
    long flip = bit - 1;
    long first = Long.bitCount(encodings.getLong(at) ^ flip);
    long second = Long.bitCount(encodings.getLong(at + 8) ^ flip);
    long third = Long.bitCount(encodings.getLong(at + 16) ^ flip);
    long pastFirst = (first - 1 - rank) >> 63;
    long pastSecond = (first + second - 1 - rank) >> 63;
    long pastThird = (first + second + third - 1 - rank) >> 63;
    long slot = -(pastFirst + pastSecond + pastThird);
    long rest = rank - (first & pastFirst) - (second & pastSecond) - (third & pastThird);
    long word = encodings.getLong(at + slot * Long.BYTES) ^ flip;
    return slot * Long.SIZE + Bits.select(word, (int) rest);
  }

  /** A listed position less its index is the number of majority bits before it. */
  private static long selectMajority(Segment encodings, long at, int size, long rank) {
    long position = rank;
    for (int rest = size * Byte.SIZE, done = 0; rest > 0; rest -= Long.SIZE, done += Long.BYTES) {
      long majority = encodings.getLong(at + done) - BYTE_INDEXES - done * Bits.EACH_BYTE;
      position +=
          Long.bitCount(bytesAtMost(majority, rank * Bits.EACH_BYTE) & Bits.clampedMask(rest));
    }
    return position;
  }

  /** Adds to the rank each run of the other bit that has at most that many targets before it. */
  private static long selectRuns(Segment encodings, long at, int header, long bit, long rank) {
    long otherFirst = special(header) ^ bit;
    long limit = (rank * EACH_LANE) | LANE_TOPS;
    long targets = 0;
    long others = 0;
    long lastEnd = 0;
    int size = size(header);
    for (int rest = size * Byte.SIZE, done = 0; rest > 0; rest -= Long.SIZE, done += Long.BYTES) {
      long ends = encodings.getLong(at + done);
      long lengths = (ends - ((ends << 8) | lastEnd)) & Bits.clampedMask(rest);
      long targetRuns = (lengths >>> (otherFirst << 3)) & LOW_BYTES;
      long otherRuns = (lengths >>> ((otherFirst ^ 1) << 3)) & LOW_BYTES;
      long through = (targetRuns + targets) * EACH_LANE;
      others += otherRuns & spread((limit - through + (targetRuns & -otherFirst)) & LANE_TOPS);
      targets = through >>> 48;
      lastEnd = ends >>> 56;
    }
    // A target beyond the stored runs lies in the very last run if that is of its bit.
    long inLastRun = (otherFirst ^ (size & 1)) & ((targets - 1 - rank) >>> 63);
    return rank + Bits.choose(inLastRun, countOf(bit ^ 1, header), sumOfLanes(others));
  }

  /** Sets the top bit of each byte where the left is at most the right, both unsigned. */
  private static long bytesAtMost(long left, long right) {
    long lowBitsAtMost = (right | Bits.BYTE_TOPS) - (left & ~Bits.BYTE_TOPS);
    return ((~left & right) | (~(left ^ right) & lowBitsAtMost)) & Bits.BYTE_TOPS;
  }

  private static boolean isMinority(int header) {
    int ones = header & ONES_MASK;
    return size(header) == Math.min(ones, BITS - ones);
  }

  private static long countOf(long bit, int header) {
    return Bits.countOf(bit, header & ONES_MASK, BITS);
  }

  private static long special(int header) {
    return header >>> SPECIAL_SHIFT;
  }
}
