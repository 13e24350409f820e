package dev.suffolk.engine.internal.succinct.bitvector;

import dev.suffolk.engine.internal.succinct.bits.Bits;
import dev.suffolk.succinct.PackedArray;
import java.util.Arrays;

/**
 * A block of 63 bits as its <em>class</em>, the number of its ones, and its <em>index</em> among
 * the blocks of that class in the combinatorial number system.
 *
 * <p>A block with more ones than zeros takes the index of its complement, so that decoding can stop
 * as soon as it has seen all of the minority.
 */
final class RrrBlock {
  static final int BITS = 63;
  static final int CLASS_BITS = 6;

  private static final int MOST_MINORITY = BITS / 2;

  /** Entry {@code 64 * k + n} is n choose k. */
  private static final long[] BINOMIALS = binomials();

  private static final byte[] INDEX_BITS = indexBits();

  private RrrBlock() {}

  /** Returns the width of the indexes of a class. */
  static int indexBits(int ones) {
    return INDEX_BITS[ones];
  }

  static long indexOf(long block) {
    int ones = Long.bitCount(block);
    long rest = ones > MOST_MINORITY ? ~block & Bits.mask(BITS) : block;
    long index = 0;
    for (int left = Long.bitCount(rest); left > 0; left--, rest &= rest - 1) {
      index += BINOMIALS[(left << 6) + BITS - 1 - Long.numberOfTrailingZeros(rest)];
    }
    return index;
  }

  /** Returns a word whose first {@code count} bits are those of a block. */
  static long decode(int ones, long index, int count) {
    long minority = 0;
    long rest = index;
    int entry = (Math.min(ones, BITS - ones) << 6) + BITS - 1;
    for (int position = 0; position < count && entry >= 1 << 6; position++) {
      // No branch on the bit: it is as good as random.
      long skipped = BINOMIALS[entry];
      long set = (skipped - 1 - rest) >> 63;
      minority |= (set & 1) << position;
      rest -= skipped & set;
      entry += ((int) set << 6) - 1;
    }
    return ones > MOST_MINORITY ? ~minority : minority;
  }

  private static long[] binomials() {
    long[] table = new long[(MOST_MINORITY + 1) << 6];
    Arrays.fill(table, 0, 1 << 6, 1);
    for (int k = 1; k <= MOST_MINORITY; k++) {
      for (int n = 1; n <= BITS; n++) {
        table[(k << 6) + n] = table[(k << 6) + n - 1] + table[((k - 1) << 6) + n - 1];
      }
    }
    return table;
  }

  private static byte[] indexBits() {
    byte[] widths = new byte[BITS + 1];
    for (int ones = 0; ones <= BITS; ones++) {
      long blocks = BINOMIALS[(Math.min(ones, BITS - ones) << 6) + BITS];
      widths[ones] = (byte) PackedArray.widthFor(blocks - 1);
    }
    return widths;
  }
}
