package dev.suffolk.engine.internal.succinct.rmq;

import dev.suffolk.memory.Arena;
import dev.suffolk.memory.GrowingSegment;
import dev.suffolk.memory.Segment;

/**
 * A stack of non-decreasing unsigned values. The top few thousand are in an array. The rest spill
 * off-heap as differences, seven bits a byte, so that a sorted input takes about a byte a value.
 */
final class RisingStack {
  private static final int SPILL_VALUES = 1 << 11;
  private static final int DIGIT_BITS = 7;
  private static final int DIGIT_MASK = (1 << DIGIT_BITS) - 1;
  private static final int MOST_DIGITS = Long.SIZE / DIGIT_BITS + 1;

  /** Marks each byte of a difference but its lowest digit, which is read last. */
  private static final int MORE_BELOW = 1 << DIGIT_BITS;

  /** Starts with the highest spilled value, or 0 if there is none. */
  private final long[] recent = new long[2 * SPILL_VALUES + 1];

  private final GrowingSegment spilled;
  private long spilledBytes;
  private long spilledValues;
  private int top;

  RisingStack(Arena arena) {
    this.spilled = arena.allocateGrowing(0);
  }

  long height() {
    return spilledValues + top;
  }

  void push(long value) {
    recent[++top] = value;
    if (top == 2 * SPILL_VALUES) {
      spill();
    }
  }

  void popAbove(long value) {
    while (Long.compareUnsigned(recent[top], value) > 0) {
      if (top == 0) {
        restore();
      }
      top--;
    }
  }

  void release() {
    spilled.segment().release();
  }

  private void spill() {
    spilled.extend(Math.max(0, spilledBytes + MOST_DIGITS * SPILL_VALUES - spilled.size()));
    Segment bytes = spilled.segment();
    for (int i = 0; i < SPILL_VALUES; i++) {
      long rest = recent[i + 1] - recent[i];
      bytes.putByte(spilledBytes++, (byte) (rest & DIGIT_MASK));
      for (rest >>>= DIGIT_BITS; rest != 0; rest >>>= DIGIT_BITS) {
        bytes.putByte(spilledBytes++, (byte) (rest | MORE_BELOW));
      }
    }
    System.arraycopy(recent, SPILL_VALUES, recent, 0, SPILL_VALUES + 1);
    spilledValues += SPILL_VALUES;
    top = SPILL_VALUES;
  }

  private void restore() {
    Segment bytes = spilled.segment();
    recent[SPILL_VALUES] = recent[0];
    for (int i = SPILL_VALUES; i > 0; i--) {
      long difference = 0;
      int digit;
      do {
        digit = bytes.getByte(--spilledBytes);
        difference = (difference << DIGIT_BITS) | (digit & DIGIT_MASK);
      } while ((digit & MORE_BELOW) != 0);
      recent[i - 1] = recent[i] - difference;
    }
    spilledValues -= SPILL_VALUES;
    top = SPILL_VALUES;
  }
}
