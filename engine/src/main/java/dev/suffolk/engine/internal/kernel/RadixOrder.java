package dev.suffolk.engine.internal.kernel;

import dev.suffolk.memory.Arena;
import dev.suffolk.memory.IntArray;
import dev.suffolk.memory.Width;
import java.util.function.LongUnaryOperator;

/** Orders indexes by their keys, with a stable radix sort from the lowest digit up. */
public final class RadixOrder {
  private static final int DIGIT_BITS = 11;
  private static final int DIGIT_MASK = (1 << DIGIT_BITS) - 1;

  private RadixOrder() {}

  /** Returns the numbers below a count in the order of their keys, which are at most a bound. */
  public static IntArray of(long count, LongUnaryOperator key, long largest, Arena arena) {
    IntArray order = IntArray.allocate(arena, count, Width.forPositions(count));
    IntArray spare = IntArray.allocate(arena, count, order.width());
    for (long i = 0; i < count; i++) {
      order.set(i, i);
    }
    for (int shift = 0; largest >>> shift != 0; shift += DIGIT_BITS) {
      long[] next = new long[DIGIT_MASK + 1];
      for (long i = 0; i < count; i++) {
        next[(int) (key.applyAsLong(i) >>> shift) & DIGIT_MASK]++;
      }
      for (int digit = 1; digit < next.length; digit++) {
        next[digit] += next[digit - 1];
      }
      for (long i = count - 1; i >= 0; i--) {
        long index = order.get(i);
        spare.set(--next[(int) (key.applyAsLong(index) >>> shift) & DIGIT_MASK], index);
      }
      IntArray sorted = spare;
      spare = order;
      order = sorted;
    }
    return order;
  }
}
