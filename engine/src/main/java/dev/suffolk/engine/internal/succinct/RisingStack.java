package dev.suffolk.engine.internal.succinct;

import dev.suffolk.memory.Arena;
import dev.suffolk.memory.GrowingSegment;
import dev.suffolk.memory.Segment;

/**
 * An off-heap stack of non-decreasing unsigned values. It keeps their differences, seven bits a
 * byte, so that a sorted array takes about a byte a value and not a copy.
 */
final class RisingStack {
  private static final int DIGIT_BITS = 7;
  private static final int DIGIT_MASK = (1 << DIGIT_BITS) - 1;

  /** Marks each byte of a difference but its lowest digit, which is popped last. */
  private static final int MORE_BELOW = 1 << DIGIT_BITS;

  private static final int GROWTH_BYTES = 1 << 8;

  private final GrowingSegment room;
  private Segment bytes;
  private long used;
  private long height;
  private long top;

  RisingStack(Arena arena) {
    this.room = arena.allocateGrowing(GROWTH_BYTES);
    this.bytes = room.segment();
  }

  long height() {
    return height;
  }

  void push(long value) {
    if (bytes.size() - used < 2 * Long.BYTES) {
      room.extend(GROWTH_BYTES);
      bytes = room.segment();
    }
    long rest = value - top;
    bytes.putByte(used++, (byte) (rest & DIGIT_MASK));
    for (rest >>>= DIGIT_BITS; rest != 0; rest >>>= DIGIT_BITS) {
      bytes.putByte(used++, (byte) (rest | MORE_BELOW));
    }
    top = value;
    height++;
  }

  void popAbove(long value) {
    while (Long.compareUnsigned(top, value) > 0) {
      long difference = 0;
      int digit;
      do {
        digit = bytes.getByte(--used);
        difference = (difference << DIGIT_BITS) | (digit & DIGIT_MASK);
      } while ((digit & MORE_BELOW) != 0);
      top -= difference;
      height--;
    }
  }

  void release() {
    bytes.release();
  }
}
