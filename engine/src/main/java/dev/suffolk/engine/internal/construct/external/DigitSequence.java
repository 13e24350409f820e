package dev.suffolk.engine.internal.construct.external;

import java.util.Arrays;
import org.agrona.UnsafeApi;

/**
 * A sequence of 3-bit digits that answers rank with one cache miss, and grows by insertions that
 * come in order. It is a node of a {@link BwtRank}.
 *
 * <p>A cache line covers 128 digits. Each half has a word for each bit of its digits, and between
 * the halves lies a 16-bit count for each digit, of those before the line's middle. So it takes
 * half a byte a digit.
 */
final class DigitSequence {
  static final int DIGIT_BITS = 3;
  static final int DIGITS = 1 << DIGIT_BITS;

  /** So many digits can be appended at once. */
  static final int BATCH = Character.SIZE;

  private static final int LINE_BYTES = 64;
  private static final int LINE_BITS = 7;
  private static final int COUNTS_OFFSET = 24;
  private static final int SECOND_HALF_OFFSET = 40;

  /** The 16-bit counts start again after a group of this many digits, which has 64-bit ones. */
  private static final int GROUP_BITS = 16;

  /** Keeps the words that an insertion writes behind those that it has yet to read. */
  private static final int SPARE_LINES = 5;

  private final long lines;
  private final long groups;
  private final long[] counts = new long[DIGITS];
  private long length;

  // While digits are inserted: the word in hand, and where the old digits have been moved to.
  private long word;
  private long lowBits;
  private long middleBits;
  private long highBits;
  private long inserted;
  private long oldStart;

  /** Takes the address of {@link #bytes} for its greatest length. */
  DigitSequence(long address, long capacity) {
    this.groups = address;
    this.lines = address + groupBytes(capacity);
  }

  static long bytes(long capacity) {
    return groupBytes(capacity) + ((capacity >>> LINE_BITS) + SPARE_LINES) * LINE_BYTES;
  }

  /** Brings a place's line into cache. The result only keeps the load alive. */
  long touch(long place) {
    return UnsafeApi.getLong(lines + (place >>> LINE_BITS) * LINE_BYTES);
  }

  /** Returns how often a digit occurs before a place. */
  long rank(long place, long digit) {
    long line = lines + (place >>> LINE_BITS) * LINE_BYTES;
    // All ones in the first half, which counts back from the middle.
    long back = (place >>> 6 & 1) - 1;
    long half = line + (SECOND_HALF_OFFSET & ~back);
    long matches =
        matches(
            UnsafeApi.getLong(half),
            UnsafeApi.getLong(half + 8),
            UnsafeApi.getLong(half + 16),
            digit);
    long between = Long.bitCount(matches & (~(-1L << place) ^ back));
    return UnsafeApi.getLong(groups + Long.BYTES * ((place >>> GROUP_BITS) * DIGITS + digit))
        + UnsafeApi.getChar(line + COUNTS_OFFSET + Character.BYTES * digit)
        + ((between ^ back) - back);
  }

  /** Makes room for some digits. There is no rank until {@link #endInsertions}. */
  void beginInsertions(long most) {
    long shift = (most >>> LINE_BITS) + 2;
    if (length > 0) {
      UnsafeApi.copyMemory(
          lines, lines + shift * LINE_BYTES, ((length >>> LINE_BITS) + 1) * LINE_BYTES);
    }
    oldStart = length > 0 ? shift << LINE_BITS : -1;
    inserted = 0;
    word = 0;
    Arrays.fill(counts, 0);
    load();
  }

  /** Inserts a digit, at a place of the new sequence that is beyond all earlier ones. */
  void insert(long place, long digit) {
    while (place >>> 6 != word) {
      advance();
    }
    // Adding a word's upper part to it moves that part up by one.
    long upper = -1L << place;
    lowBits += (lowBits & upper) + ((digit & 1) << place);
    middleBits += (middleBits & upper) + ((digit >>> 1 & 1) << place);
    highBits += (highBits & upper) + (digit >>> 2 << place);
    inserted++;
  }

  /** Tells whether it had no digits before the insertions that are under way. */
  boolean wasEmpty() {
    return oldStart < 0;
  }

  /** Returns a digit with each of its bits at the start of a field of {@link #BATCH} bits. */
  static long spread(int digit) {
    return (digit & 1L) | (digit >>> 1 & 1L) << BATCH | (long) (digit >>> 2) << (2 * BATCH);
  }

  /**
   * Appends {@link #BATCH} digits to a sequence that {@link #wasEmpty}, at a multiple of that.
   *
   * @param fields the sum of their {@link #spread}s, each shifted by its place among them
   */
  void appendBatch(long place, long fields) {
    while (place >>> 6 != word) {
      advance();
    }
    lowBits |= (long) (char) fields << place;
    middleBits |= (long) (char) (fields >>> BATCH) << place;
    highBits |= (long) (char) (fields >>> (2 * BATCH)) << place;
    inserted += BATCH;
  }

  /** Returns the rank of the digit that was inserted last. */
  long rankOfInserted(long place, int digit) {
    return counts[digit]
        + Long.bitCount(matches(lowBits, middleBits, highBits, digit) & ~(-1L << place));
  }

  void endInsertions() {
    length += inserted;
    while (word <= length >>> 6) {
      advance();
    }
  }

  private static long groupBytes(long capacity) {
    return ((capacity >>> GROUP_BITS) + 1) * DIGITS * Long.BYTES;
  }

  private static long matches(long low, long middle, long high, long digit) {
    return (low ^ ((digit & 1) - 1))
        & (middle ^ ((digit >>> 1 & 1) - 1))
        & (high ^ ((digit >>> 2) - 1));
  }

  private long addressOf(long index) {
    return lines + (index >>> 1) * LINE_BYTES + (index & 1) * SECOND_HALF_OFFSET;
  }

  /** Stores the word in hand with its counts, and takes the next. */
  private void advance() {
    long group = groups + (word >>> (GROUP_BITS - 6)) * DIGITS * Long.BYTES;
    if ((word & ((1 << (GROUP_BITS - 6)) - 1)) == 0) {
      for (int digit = 0; digit < DIGITS; digit++) {
        UnsafeApi.putLong(group + (long) Long.BYTES * digit, counts[digit]);
      }
    }
    long half = addressOf(word);
    UnsafeApi.putLong(half, lowBits);
    UnsafeApi.putLong(half + 8, middleBits);
    UnsafeApi.putLong(half + 16, highBits);
    countPair(0, ~middleBits & ~highBits);
    countPair(2, middleBits & ~highBits);
    countPair(4, ~middleBits & highBits);
    countPair(6, middleBits & highBits);
    if ((word & 1) == 0) {
      for (int digit = 0; digit < DIGITS; digit++) {
        long inGroup = counts[digit] - UnsafeApi.getLong(group + (long) Long.BYTES * digit);
        UnsafeApi.putChar(half + COUNTS_OFFSET + (long) Character.BYTES * digit, (char) inGroup);
      }
    }
    word++;
    load();
  }

  private void countPair(int even, long places) {
    counts[even] += Long.bitCount(places & ~lowBits);
    counts[even + 1] += Long.bitCount(places & lowBits);
  }

  /** Takes the next 64 old digits in hand. Those past the end are arbitrary, and do no harm. */
  private void load() {
    if (oldStart >= 0) {
      long place = oldStart + (word << 6) - inserted;
      long first = addressOf(place >>> 6);
      long second = addressOf((place >>> 6) + 1);
      lowBits = bitsFrom(first, second, place);
      middleBits = bitsFrom(first + 8, second + 8, place);
      highBits = bitsFrom(first + 16, second + 16, place);
    } else {
      lowBits = 0;
      middleBits = 0;
      highBits = 0;
    }
  }

  private static long bitsFrom(long first, long second, long place) {
    return UnsafeApi.getLong(first) >>> place | UnsafeApi.getLong(second) << 1 << ~place;
  }
}
