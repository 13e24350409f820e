package dev.suffolk.engine.internal.succinct.bits;

import dev.suffolk.memory.Segment;

/** Arithmetic on the bits of a word. A {@code bit} is 0 or 1, so that choices need no branch. */
public final class Bits {
  public static final long EACH_BYTE = 0x0101_0101_0101_0101L;
  public static final long BYTE_TOPS = 0x8080_8080_8080_8080L;

  // A word as four lanes of 16 bits.
  public static final long EACH_LANE = 0x0001_0001_0001_0001L;
  public static final long LANE_TOPS = EACH_LANE << 15;

  private static final byte[] SELECT_IN_BYTE = selectInByteTable();

  private Bits() {}

  /** Returns a word whose lowest {@code count} bits are set, for a count from 0 to 64. */
  public static long mask(int count) {
    return ~(-1L << count) | -(count >>> 6);
  }

  /** Returns {@link #mask}, with a count below 0 taken as 0 and one above 64 as 64. */
  public static long clampedMask(int count) {
    return (~(-1L << count) | ((63 - count) >> 31)) & ~(count >> 31);
  }

  /** Returns {@code ifOne} or {@code ifZero}. The compiler would make a branch that mispredicts. */
  public static long choose(long bit, long ifOne, long ifZero) {
    return ifZero ^ ((ifOne ^ ifZero) & -bit);
  }

  /** Returns how many of {@code length} bits, {@code ones} of them set, are equal to a bit. */
  public static long countOf(long bit, long ones, long length) {
    long flip = bit - 1;
    return (ones ^ flip) + ((length + 1) & flip);
  }

  /** Returns the position of the one that has {@code rank} ones below it. */
  public static int select(long word, int rank) {
    long counts = word - ((word >>> 1) & 0x5555_5555_5555_5555L);
    counts = (counts & 0x3333_3333_3333_3333L) + ((counts >>> 2) & 0x3333_3333_3333_3333L);
    long sums = ((counts + (counts >>> 4)) & 0x0F0F_0F0F_0F0F_0F0FL) * EACH_BYTE;
    int shift = Long.bitCount((((rank * EACH_BYTE) | BYTE_TOPS) - sums) & BYTE_TOPS) << 3;
    int rankInByte = rank - (int) ((sums << 8) >>> shift);
    return shift + SELECT_IN_BYTE[((rankInByte << 8) | ((int) (word >>> shift) & 0xFF)) & 0x7FF];
  }

  /** Returns {@code width} bits, up to 64, of what a {@link BitWriter} wrote. */
  public static long read(Segment bits, long position, int width) {
    int skipped = (int) position & 7;
    long word = bits.getLong(position >>> 3) >>> skipped;
    if (width > Long.SIZE - 7) {
      word |= (long) bits.getByte((position >>> 3) + Long.BYTES) << 1 << (63 - skipped);
    }
    return word & mask(width);
  }

  public static long ceilDiv(long dividend, long divisor) {
    return -Math.floorDiv(-dividend, divisor);
  }

  private static byte[] selectInByteTable() {
    byte[] table = new byte[8 << 8];
    for (int value = 0; value < 1 << 8; value++) {
      for (int rest = value, rank = 0; rest != 0; rest &= rest - 1, rank++) {
        table[(rank << 8) | value] = (byte) Integer.numberOfTrailingZeros(rest);
      }
    }
    return table;
  }
}
