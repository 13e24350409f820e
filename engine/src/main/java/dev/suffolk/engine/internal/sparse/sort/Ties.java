package dev.suffolk.engine.internal.sparse.sort;

import dev.suffolk.engine.internal.job.Span;
import dev.suffolk.engine.internal.job.Workers;
import dev.suffolk.engine.internal.sparse.text.Pairs;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.Width;
import dev.suffolk.memory.internal.RawArray;
import java.util.function.LongUnaryOperator;
import org.agrona.UnsafeApi;

/** Which rows are still tied with the row before them. A run of such rows is one group. */
final class Ties {
  static final int NONE = 0;

  /** Tied, and yet to be compared. */
  static final int OPEN = 1;

  /** Tied as far as they were compared. */
  static final int DEEP = 2;

  private static final int MOST_TASKS = 1 << 12;

  private final long rows;
  private final RawArray marks;

  /** The first row of each group, as of the last {@link #list}. */
  private final Pairs groups;

  private long groupCount;

  Ties(Arena arena, long rows) {
    this.rows = rows;
    this.marks = RawArray.allocate(arena, rows + Long.BYTES, Width.BITS_8);
    this.groups = new Pairs(arena, rows / 2);
  }

  int get(long row) {
    return (int) marks.get(row);
  }

  void set(long row, int tie) {
    marks.set(row, tie);
  }

  /** Returns the first row of the first group in {@code [from, to)}, or else {@code to}. */
  long nextGroup(long from, long to) {
    assert to <= rows + 1;
    for (long row = from + 1; row < to; row += Long.BYTES) {
      long word = UnsafeApi.getLong(marks.addressOf(row));
      if (word != 0) {
        long tied = row + (Long.numberOfTrailingZeros(word) >>> 3);
        return tied < to ? tied - 1 : to;
      }
    }
    return to;
  }

  /** Returns the first row after {@code row} that isn't in its group. */
  long groupEnd(long row) {
    long end = row + 1;
    while (get(end) != NONE) {
      end++;
    }
    return end;
  }

  /** Lists the groups by a key of their first rows, and returns how many rows they hold. */
  long list(LongUnaryOperator order, Workers workers) {
    long tied = 0;
    groupCount = 0;
    for (long first = nextGroup(0, rows); first < rows; ) {
      long end = groupEnd(first);
      groups.set(groupCount++, order.applyAsLong(first), first);
      tied += end - first;
      first = nextGroup(end, rows);
    }
    groups.sort(groupCount, workers);
    return tied;
  }

  /** Runs a task on the rows of each listed group, which it may split. */
  void forGroups(Span span, Workers.RangeTask task) {
    span.forRanges(
        groupCount,
        groupCount / MOST_TASKS + 1,
        (from, to, worker) -> {
          for (long group = from; group < to; group++) {
            task.run(groups.item(group), groupEnd(groups.item(group)), worker);
          }
        });
  }
}
