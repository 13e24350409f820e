package dev.suffolk.engine.internal.sort.lms;

import dev.suffolk.engine.internal.kernel.Symbols;
import dev.suffolk.memory.internal.RawArray;
import org.agrona.UnsafeApi;
import org.jspecify.annotations.Nullable;

/**
 * Walks a stretch of text from right to left and finds the types of 64 suffixes at a time.
 *
 * <p>Neighbours are compared a machine word at a time. A type passes leftward through equal symbols
 * just as a carry passes through a sum, so one addition settles a whole block. In every mask, bit
 * {@code j} stands for the position {@code j} to the left of the block's right end.
 */
public final class TypeScanner {
  /** The least length of a buffer for {@link #nextLms}. */
  public static final int LMS_BUFFER = 512 + Long.SIZE;

  private final RawArray text;
  private final long from;
  private final boolean withMarks;
  private final @Nullable RawArray known;
  private final int laneBits;
  private final int lanes;
  private final long highBits;
  private final long collector;

  private long blockStart;
  private long blockEnd;
  private long smaller;
  private long lms;
  private long carry;

  /**
   * Scans {@code [from, to)}, given the type of the suffix at {@code to}.
   *
   * @param withMarks whether every separator, and every position after one, counts as LMS
   * @param known what an earlier scan of the same stretch has kept, if it has
   */
  TypeScanner(
      RawArray text,
      long from,
      long to,
      boolean smallerAtEnd,
      boolean withMarks,
      @Nullable RawArray known) {
    this.known = known;
    this.withMarks = withMarks;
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
  public boolean advance() {
    if (blockStart == from) {
      return false;
    }
    blockEnd = blockStart;
    blockStart = Math.max(from, blockEnd - Long.SIZE);
    if (known == null) {
      compare();
    } else if (withMarks) {
      lms = known.get((blockEnd - 1) / Long.SIZE);
    } else {
      setTypes(known.get((blockEnd - 1) / Long.SIZE));
    }
    return true;
  }

  /** Stores the block's types for a later scan. With marks it stores only its LMS positions. */
  void keepIn(RawArray masks) {
    masks.set((blockEnd - 1) / Long.SIZE, withMarks ? lms : smaller);
  }

  private void compare() {
    if (blockEnd - blockStart == Long.SIZE) {
      compareWords();
    } else {
      compareSymbols();
    }
    if (withMarks) {
      lms |= marks();
    }
  }

  public long blockEnd() {
    return blockEnd;
  }

  public int blockLength() {
    return (int) (blockEnd - blockStart);
  }

  /** Bit {@code j} tells whether the suffix at {@code blockEnd - 1 - j} is smaller. */
  public long smallerMask() {
    return smaller;
  }

  /** Bit {@code j} tells whether {@code blockEnd - j} is an LMS position. */
  long lmsMask() {
    return lms;
  }

  /** Stores the next few hundred LMS positions, descending, and returns how many: 0 at the end. */
  public int nextLms(long[] positions) {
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
    settle(less, equal);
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
    settle(less, equal);
  }

  private void settle(long less, long equal) {
    long smallerToTheRight = ((less | equal) + less + carry) ^ equal;
    setTypes(less | (equal & smallerToTheRight));
  }

  private void setTypes(long types) {
    smaller = types;
    lms = (types << 1 | carry) & ~types & (-1L >>> -blockLength());
    carry = types >>> (blockLength() - 1) & 1;
  }

  private long marks() {
    if (blockEnd - blockStart == Long.SIZE && !holdsMark()) {
      return text.get(blockEnd) < Symbols.FIRST_LETTER ? 1 : 0;
    }
    long before = 0;
    if (blockEnd - blockStart == Long.SIZE) {
      for (int word = 0; word < laneBits; word++) {
        before = before << lanes | collect(markLanes(word));
      }
    } else {
      for (long position = blockStart; position < blockEnd; position++) {
        before = before << 1 | (text.get(position) - Symbols.FIRST_LETTER) >>> 63;
      }
    }
    long own = before << 1 | (text.get(blockEnd) - Symbols.FIRST_LETTER) >>> 63;
    return (before | own) & (-1L >>> -blockLength());
  }

  private boolean holdsMark() {
    long any = 0;
    for (int word = 0; word < laneBits; word++) {
      any |= markLanes(word);
    }
    return (any & highBits) != 0;
  }

  /** Sets the high bit of each lane of a block's word that holds 0 or 1. */
  private long markLanes(int word) {
    long above =
        UnsafeApi.getLong(text.addressOf(blockStart) + 8L * word) & ~(highBits >>> (laneBits - 1));
    return ~(((above & ~highBits) + ~highBits) | above);
  }
}
