package dev.suffolk.engine.internal.sparse.verify;

import dev.suffolk.engine.internal.job.Workers;
import dev.suffolk.engine.internal.sparse.text.Pairs;
import dev.suffolk.engine.internal.sparse.text.Text;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.Width;
import dev.suffolk.memory.internal.RawArray;

/**
 * Claims that the 3m/4 bytes from a position have a period of at most m/4, all checked in O(N).
 *
 * <p>By the lemma of Fine and Wilf, stretches that start at most m/4 apart have their periods if
 * and only if their union has the greatest common divisor of them.
 */
final class Periods {
  /** The m of the round. */
  final long length;

  private final RawArray starts;
  private final RawArray periods;
  private long count;

  Periods(Arena arena, long capacity, long length) {
    this.length = length;
    this.starts = RawArray.allocate(arena, capacity, Width.BITS_64);
    this.periods = RawArray.allocate(arena, capacity, Width.holding(length / 4));
  }

  void add(long start, long period) {
    assert period > 0 && period <= length / 4;
    starts.set(count, start);
    periods.set(count++, period);
  }

  boolean allHold(Text text, Workers workers) {
    try (Arena arena = new Arena()) {
      Pairs claims = new Pairs(arena, count);
      for (long i = 0; i < count; i++) {
        claims.set(i, starts.get(i), periods.get(i));
      }
      claims.sort(count, workers);
      for (long next = 0; next < count; ) {
        long first = claims.key(next);
        long last = first;
        long period = 0;
        for (; next < count && claims.key(next) - last <= length / 4; next++) {
          last = claims.key(next);
          period = greatestCommonDivisor(claims.item(next), period);
        }
        if (!text.agree(first, first + period, last - first + 3 * length / 4 - period)) {
          return false;
        }
      }
      return true;
    }
  }

  private static long greatestCommonDivisor(long left, long right) {
    return right == 0 ? left : greatestCommonDivisor(right, left % right);
  }
}
