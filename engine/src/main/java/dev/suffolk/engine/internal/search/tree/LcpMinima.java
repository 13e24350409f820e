package dev.suffolk.engine.internal.search.tree;

import dev.suffolk.engine.internal.job.Span;
import dev.suffolk.engine.internal.job.Workers;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.IntArray;
import java.util.ArrayList;
import java.util.List;

/**
 * An LCP array under a tree of the least value in each block of 16, and of 16 blocks, and so on. It
 * adds a fifteenth to the array, and finds a range's minimum or the nearest smaller value in O(log
 * n). Entries 0 and n count as 0, whatever is stored.
 */
final class LcpMinima {
  private static final int SHIFT = 4;
  private static final int MASK = (1 << SHIFT) - 1;
  private static final int GRAIN = 1 << 14;

  private final IntArray[] levels;
  private final long rows;

  LcpMinima(Arena arena, IntArray lcp, Workers workers) {
    List<IntArray> built = new ArrayList<>(List.of(lcp));
    for (IntArray below = lcp; below.length() > MASK + 1; built.add(below)) {
      below = summarise(arena, below, workers);
    }
    this.levels = built.toArray(IntArray[]::new);
    this.rows = lcp.length();
  }

  long get(long row) {
    return row == 0 || row == rows ? 0 : levels[0].get(row);
  }

  /** Returns the least value in {@code [from, to)}, which must not hold entry 0. */
  long minimum(long from, long to) {
    long least = Long.MAX_VALUE;
    long low = from;
    long high = to;
    for (int level = 0; low < high; level++, low >>>= SHIFT, high >>>= SHIFT) {
      boolean top = level == levels.length - 1;
      while (low < high && (top || (low & MASK) != 0)) {
        least = Math.min(least, levels[level].get(low++));
      }
      while (low < high && (high & MASK) != 0) {
        least = Math.min(least, levels[level].get(--high));
      }
    }
    return least;
  }

  /** Returns the first row from {@code row} on whose value is below a bound, or else n. */
  long nextBelow(long row, long bound) {
    int level = 0;
    for (long index = row; index < levels[level].length(); ) {
      if (levels[level].get(index) < bound) {
        return descend(level, index, bound, 1);
      }
      if ((++index & MASK) == 0 && level + 1 < levels.length) {
        index >>>= SHIFT;
        level++;
      }
    }
    return rows;
  }

  /** Returns the last row up to {@code row} whose value is below a bound, or else 0. */
  long previousBelow(long row, long bound) {
    int level = 0;
    for (long index = row; index >= 0; index--) {
      if (levels[level].get(index) < bound) {
        return descend(level, index, bound, -1);
      }
      if ((index & MASK) == 0 && level + 1 < levels.length) {
        index >>>= SHIFT;
        level++;
      }
    }
    return 0;
  }

  private long descend(int top, long block, long bound, int direction) {
    long index = block;
    for (int level = top - 1; level >= 0; level--) {
      index = (index << SHIFT) + (direction > 0 ? 0 : MASK);
      while (levels[level].get(index) >= bound) {
        index += direction;
      }
    }
    return index;
  }

  private static IntArray summarise(Arena arena, IntArray values, Workers workers) {
    IntArray minima = IntArray.allocate(arena, (values.length() + MASK) >>> SHIFT, values.width());
    Span.whole(workers)
        .forRanges(
            minima.length(),
            GRAIN,
            (from, to, worker) -> {
              for (long block = from; block < to; block++) {
                long least = Long.MAX_VALUE;
                long end = Math.min(values.length(), (block + 1) << SHIFT);
                for (long i = block << SHIFT; i < end; i++) {
                  least = Math.min(least, values.get(i));
                }
                minima.set(block, least);
              }
            });
    return minima;
  }
}
