package dev.suffolk.engine.internal.kind.runs;

import static org.agrona.UnsafeApi.getLong;

import dev.suffolk.engine.internal.succinct.bits.PackedBits;
import dev.suffolk.io.internal.part.PartReader;
import dev.suffolk.memory.internal.Region;

/**
 * A packed array of a directory. A query reads a dozen entries at one index, so its caller checks
 * that index once.
 */
record PackedColumn(Region words, long length, int width, long mask) {
  /** One unaligned word holds an entry of this many bits, wherever it starts. */
  static final int WIDEST = Long.SIZE - 7;

  static PackedColumn read(PartReader part) {
    PackedBits packed = PackedBits.read(part);
    if (packed.width() > WIDEST) {
      throw part.corrupt("it doesn't suit the collection");
    }
    return new PackedColumn(
        new Region(packed.bits(), Long.BYTES),
        packed.length(),
        packed.width(),
        ~(-1L << packed.width()));
  }

  static PackedColumn read(PartReader part, long length) {
    PackedColumn column = read(part);
    if (column.length != length) {
      throw part.corrupt("it doesn't suit the collection");
    }
    return column;
  }

  long get(long index) {
    assert index >= 0 && index < length;
    long bit = index * width;
    return getLong(words.at(bit >>> 3)) >>> (bit & 7) & mask;
  }

  /**
   * Returns the last index in {@code [first, last]} whose entry is at most a value, or else the
   * first. It takes no branch to choose between two.
   */
  long lastAtMost(long first, long last, long value) {
    long low = first;
    long left = last - first + 1;
    do {
      long half = left >>> 1;
      low += half & (get(low + half) - 1 - value) >> 63;
      left -= half;
    } while (left > 1);
    return low;
  }
}
