package dev.suffolk.engine.internal.succinct.bits;

import dev.suffolk.memory.Arena;
import dev.suffolk.memory.GrowingSegment;
import dev.suffolk.memory.Segment;

/** Appends fields of any width to off-heap memory, the least significant bit first. */
public final class BitWriter {
  /** Lets a reader load whole words at any position up to the end. */
  private static final int PADDING_BYTES = 2 * Long.BYTES;

  private final GrowingSegment words;
  private long pending;
  private long position;

  public BitWriter(Arena arena, long expectedBits) {
    this.words = arena.allocateGrowing(bytesFor(expectedBits));
  }

  /** Returns the size of the segment that holds some bits. */
  public static long bytesFor(long bits) {
    return (bits >>> 6) * Long.BYTES + PADDING_BYTES;
  }

  /** Returns the number of bits written. */
  public long position() {
    return position;
  }

  /** Appends a value that fits in {@code width} bits, up to 64. */
  public void write(long value, int width) {
    int used = (int) position & 63;
    pending |= value << used;
    position += width;
    if (used + width >= Long.SIZE) {
      words.appendLong(pending);
      pending = value >>> 1 >>> (63 - used);
    }
  }

  /** Appends a range of an array, each value in {@code width} bits. */
  public void writeAll(long[] values, int from, int to, int width) {
    for (int i = from; i < to && width > 0; i++) {
      write(values[i], width);
    }
  }

  /** Returns the bits, for {@link Bits#read}. Nothing may be written afterwards. */
  public Segment finish() {
    words.appendLong(pending);
    words.appendLong(0);
    return words.segment();
  }
}
