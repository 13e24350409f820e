package dev.suffolk.engine.internal.succinct.sequence;

import dev.suffolk.engine.internal.succinct.bits.BitWriter;
import dev.suffolk.engine.internal.succinct.bits.Bits;
import dev.suffolk.memory.Segment;
import dev.suffolk.succinct.PackedArray;

/**
 * Elias's delta code for positive numbers, laid out to be read from the least significant bit.
 *
 * <p>A value of {@code w} bits, where {@code w} has {@code z + 1} bits, is {@code z} zeros and a
 * one, then {@code w} and the value, each without its highest bit.
 */
public final class EliasDelta {
  /** The longest code for a width, which is that of 64. */
  private static final int LONGEST_PREFIX = 13;

  private EliasDelta() {}

  /** Appends the code of a value, which is unsigned and not zero. */
  public static void write(BitWriter writer, long value) {
    if (value == 0) {
      throw new IllegalArgumentException("zero has no Elias-delta code");
    }
    int width = PackedArray.widthFor(value);
    int zeros = PackedArray.widthFor(width) - 1;
    writer.write((((width & Bits.mask(zeros)) << 1) | 1) << zeros, 2 * zeros + 1);
    writer.write(value & Bits.mask(width - 1), width - 1);
  }

  /** Returns the value whose code starts at a position. */
  public static long read(Segment bits, long position) {
    long prefix = Bits.read(bits, position, LONGEST_PREFIX);
    int zeros = Long.numberOfTrailingZeros(prefix);
    int tail = (int) (((prefix >>> zeros >>> 1) & Bits.mask(zeros)) | (1L << zeros)) - 1;
    return Bits.read(bits, position + 2L * zeros + 1, tail) | (1L << tail);
  }

  /** Returns the number of bits in a value's code. */
  public static int length(long value) {
    int width = PackedArray.widthFor(value);
    return width + 2 * (PackedArray.widthFor(width) - 1);
  }
}
