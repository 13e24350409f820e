package dev.suffolk.engine.internal.shard;

import dev.suffolk.engine.internal.work.Workers;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.Width;
import dev.suffolk.memory.internal.RawArray;
import org.agrona.UnsafeApi;

/**
 * One pass of a radix sort, as a function: how many of some codes come before a new one, given its
 * place among them and four of its bits. Passes from the lowest digit up make a backward search.
 *
 * <p>A cache line covers 64 codes, with a word for each bit of their digits and a 16-bit count for
 * each digit. So it takes a byte a code, and one cache miss a step.
 */
final class DigitRanks {
  static final int DIGIT_BITS = 4;
  static final int LINE_BYTES = 64;
  static final int LINE_BITS = 6;

  private static final int DIGITS = 1 << DIGIT_BITS;
  private static final int COUNTS_OFFSET = DIGIT_BITS * Long.BYTES;
  private static final int GROUP_BITS = 16;

  private final int shift;
  private final long stride;
  private final long address;

  /** For each group of codes and each digit, where the first such code goes. */
  private final RawArray bases;

  /** Takes the digits at a shift, and leaves {@code spareBytes} of zeros after each line. */
  DigitRanks(Arena arena, RawArray codes, int shift, int spareBytes, Workers workers) {
    long groups = (codes.length() >>> GROUP_BITS) + 1;
    this.shift = shift;
    this.stride = (long) LINE_BYTES + spareBytes;
    this.address = arena.allocate(((codes.length() >>> LINE_BITS) + 1) * stride).address();
    this.bases = RawArray.allocate(arena, groups * DIGITS, Width.BITS_64);
    workers.forRanges(
        codes.length() + 1, 1 << GROUP_BITS, (from, to, worker) -> fillGroup(codes, from, to));
    long before = 0;
    for (int digit = 0; digit < DIGITS; digit++) {
      for (long entry = digit; entry < bases.length(); entry += DIGITS) {
        long count = bases.get(entry);
        bases.set(entry, before);
        before += count;
      }
    }
  }

  /** Returns the address of the line that covers a place. */
  long lineOf(long place) {
    return address + (place >>> LINE_BITS) * stride;
  }

  /** Sorts the codes by this digit, stably, for the next pass. */
  void distribute(RawArray codes, RawArray sorted, Workers workers) {
    workers.forRanges(
        codes.length(),
        1 << GROUP_BITS,
        (from, to, worker) -> {
          long[] cursors = new long[DIGITS];
          bases.read((from >>> GROUP_BITS) * DIGITS, DIGITS, cursors);
          for (int i = 0, count = (int) (to - from); i < count; i++) {
            long code = codes.get(from + i);
            sorted.set(cursors[(int) (code >>> shift) & (DIGITS - 1)]++, code);
          }
        });
  }

  /** Brings the places' lines into cache, all at once. The result only keeps the loads alive. */
  long touch(long[] places, int count) {
    long sum = 0;
    for (int i = 0; i < count; i++) {
      sum += UnsafeApi.getLong(lineOf(places[i]));
    }
    return sum;
  }

  /** Moves each place to where this pass would send its code. */
  void step(long[] places, int[] codes, int count) {
    long groups = bases.addressOf(0);
    for (int i = 0; i < count; i++) {
      long place = places[i];
      long digit = ((long) codes[i] >>> shift) & (DIGITS - 1);
      long line = lineOf(place);
      places[i] =
          UnsafeApi.getLong(groups + Long.BYTES * ((place >>> GROUP_BITS) * DIGITS + digit))
              + UnsafeApi.getChar(line + COUNTS_OFFSET + Character.BYTES * digit)
              + Long.bitCount(matches(line, digit) & ~(-1L << place));
    }
  }

  private static long matches(long line, long digit) {
    return (UnsafeApi.getLong(line) ^ ((digit & 1) - 1))
        & (UnsafeApi.getLong(line + 8) ^ (((digit >>> 1) & 1) - 1))
        & (UnsafeApi.getLong(line + 16) ^ (((digit >>> 2) & 1) - 1))
        & (UnsafeApi.getLong(line + 24) ^ ((digit >>> 3) - 1));
  }

  private void fillGroup(RawArray codes, long from, long to) {
    long[] counts = new long[DIGITS];
    for (long first = from; first < to; first += Long.SIZE) {
      int size = (int) Math.min(Long.SIZE, codes.length() - first);
      long line = lineOf(first);
      fillWords(codes, first, size, line);
      long present = size == Long.SIZE ? -1 : ~(-1L << size);
      for (int digit = 0; digit < DIGITS; digit++) {
        UnsafeApi.putChar(line + COUNTS_OFFSET + 2L * digit, (char) counts[digit]);
        counts[digit] += Long.bitCount(matches(line, digit) & present);
      }
    }
    bases.write((from >>> GROUP_BITS) * DIGITS, DIGITS, counts);
  }

  /** Takes 16 codes at a time. A product spreads a digit's bits to the quarters of a word. */
  private void fillWords(RawArray codes, long first, int size, long line) {
    for (int done = 0; done < size; done += Character.SIZE) {
      long quarters = 0;
      for (int i = Math.min(size, done + Character.SIZE) - 1; i >= done; i--) {
        long digit = (codes.get(first + i) >>> shift) & (DIGITS - 1);
        quarters = (quarters << 1) | ((digit * 0x2000_4000_8001L) & 0x0001_0001_0001_0001L);
      }
      for (int bit = 0; bit < DIGIT_BITS; bit++) {
        UnsafeApi.putChar(line + 8L * bit + done / 8, (char) (quarters >>> (Character.SIZE * bit)));
      }
    }
  }
}
