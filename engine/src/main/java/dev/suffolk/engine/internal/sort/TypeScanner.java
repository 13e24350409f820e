package dev.suffolk.engine.internal.sort;

import dev.suffolk.memory.internal.RawArray;
import org.agrona.UnsafeApi;

/**
 * Walks a stretch of text from right to left and finds the types of 64 suffixes at a time.
 *
 * <p>Neighbours are compared a machine word at a time. A type passes leftward through equal symbols
 * just as a carry passes through a sum, so one addition settles a whole block. In every mask, bit
 * {@code j} stands for the position {@code j} to the left of the block's right end.
 */
final class TypeScanner {
  /** The least length of a buffer for {@link #nextLms}. */
  static final int LMS_BUFFER = 512 + Long.SIZE;

  private final RawArray text;
  private final long from;
  private final int laneBits;
  private final int lanes;
  private final long highBits;
  private final long collector;

  private long blockStart;
  private long blockEnd;
  private long smaller;
  private long lms;
  private long carry;

  /** Scans {@code [from, to)}, given the type of the suffix at {@code to}. */
  TypeScanner(RawArray text, long from, long to, boolean smallerAtEnd) {
    this.text = text;
    this.from = from;
    this.blockStart = to;
    this.carry = smallerAtEnd ? 1 : 0;
    this.laneBits = text.width().bits();
    this.lanes = Long.SIZE / laneBits;
    long high = 0;
    long multiplier = 0;
    for (int lane = 0; lane < lanes; lane++) {
      high |= 1L << (lane * laneBits + laneBits - 1);
      multiplier |= 1L << (63 - lane - lane * laneBits);
    }
    this.highBits = high;
    this.collector = multiplier;
  }

  /** Moves to the next block to the left, and tells whether there was one. */
  boolean advance() {
    if (blockStart == from) {
      return false;
    }
    blockEnd = blockStart;
    blockStart = Math.max(from, blockEnd - Long.SIZE);
    if (blockEnd - blockStart == Long.SIZE) {
      compareWords();
    } else {
      compareSymbols();
    }
    return true;
  }

  long blockEnd() {
    return blockEnd;
  }

  int blockLength() {
    return (int) (blockEnd - blockStart);
  }

  /** Bit {@code j} tells whether the suffix at {@code blockEnd - 1 - j} is smaller. */
  long smallerMask() {
    return smaller;
  }

  /** Bit {@code j} tells whether {@code blockEnd - j} is an LMS position. */
  long lmsMask() {
    return lms;
  }

  /** Stores the next few hundred LMS positions, descending, and returns how many: 0 at the end. */
  int nextLms(long[] positions) {
    int count = 0;
    while (count <= LMS_BUFFER - Long.SIZE && advance()) {
      long end = blockEnd;
      long rest = lms;
      int found = Long.bitCount(rest);
      // Eight at a time, past the last one, so that the loop's end is easy to predict.
      for (int i = count; i < count + found; i += 8) {
        for (int j = 0; j < 8; j++) {
          positions[i + j] = end - Long.numberOfTrailingZeros(rest);
          rest &= rest - 1;
        }
      }
      count += found;
    }
    return count;
  }

  private void compareWords() {
    long low = ~highBits;
    long address = text.addressOf(blockStart);
    int symbolBytes = laneBits / Byte.SIZE;
    long less = 0;
    long equal = 0;
    for (int word = 0; word < laneBits; word++) {
      long left = UnsafeApi.getLong(address + 8L * word);
      long right = UnsafeApi.getLong(address + 8L * word + symbolBytes);
      long differing = left ^ right;
      long lowBitsLess = ~((left | highBits) - (right & low));
      less = less << lanes | collect((~left & right) | (~differing & lowBitsLess));
      equal = equal << lanes | collect(~(((differing & low) + low) | differing));
    }
    settle(less, equal, Long.SIZE);
  }

  /** Packs the high bit of each lane into the low bits, the last lane lowest. */
  private long collect(long word) {
    return (((word & highBits) >>> (laneBits - 1)) * collector) >>> -lanes;
  }

  private void compareSymbols() {
    long less = 0;
    long equal = 0;
    for (long position = blockStart; position < blockEnd; position++) {
      long difference = text.get(position) - text.get(position + 1);
      less = less << 1 | (difference < 0 ? 1 : 0);
      equal = equal << 1 | (difference == 0 ? 1 : 0);
    }
    settle(less, equal, blockLength());
  }

  private void settle(long less, long equal, int length) {
    long smallerToTheRight = ((less | equal) + less + carry) ^ equal;
    smaller = less | (equal & smallerToTheRight);
    lms = smallerToTheRight & ~smaller & (-1L >>> -length);
    carry = smaller >>> (length - 1) & 1;
  }
}
