package dev.suffolk.engine.internal.kind.runs;

import static org.agrona.UnsafeApi.getLong;

import dev.suffolk.engine.internal.succinct.bits.PackedBits;
import dev.suffolk.io.internal.part.PartReader;
import dev.suffolk.memory.Segment;
import dev.suffolk.memory.internal.Mappings;

/**
 * A packed array of a directory. A query reads a dozen entries at one index, so it may {@link
 * #check} them once and then {@link #peek}.
 */
record PackedColumn(Segment bits, long address, long length, int width, long mask) {
  /** One unaligned word holds an entry of this many bits, wherever it starts. */
  static final int WIDEST = Long.SIZE - 7;

  static PackedColumn read(PartReader part) {
    PackedBits packed = PackedBits.read(part);
    if (packed.width() > WIDEST) {
      throw part.corrupt("it doesn't suit the collection");
    }
    return new PackedColumn(
        packed.bits(),
        Mappings.uncheckedAddress(packed.bits()),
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
    long bit = index * width;
    return bits.getLong(bit >>> 3) >>> (bit & 7) & mask;
  }

  /** Throws unless the entries in {@code [first, last]} are within the array and sound. */
  void check(long first, long last) {
    bits.slice((first * width) >>> 3, ((last * width) >>> 3) + Long.BYTES).address();
  }

  /** Reads an entry that has been checked, or whose value no answer depends on. */
  long peek(long index) {
    assert index >= 0 && index < length;
    long bit = index * width;
    return getLong(address + (bit >>> 3)) >>> (bit & 7) & mask;
  }

  /** Returns the last of the first {@code count} indexes whose entry is at most a value, or 0. */
  long lastAtMost(long count, long value) {
    long low = 0;
    for (long left = count; left > 1; left -= left >>> 1) {
      low += get(low + (left >>> 1)) <= value ? left >>> 1 : 0;
    }
    return low;
  }

  /** Does the same among checked entries, and takes no branch to choose between two. */
  long lastAtMost(long first, long last, long value) {
    long low = first;
    long left = last - first + 1;
    do {
      long half = left >>> 1;
      low += half & (peek(low + half) - 1 - value) >> 63;
      left -= half;
    } while (left > 1);
    return low;
  }
}
