package dev.suffolk.engine.internal.search.exact;

import dev.suffolk.engine.internal.spi.Matches;
import dev.suffolk.engine.internal.spi.RowLocator;
import dev.suffolk.engine.internal.spi.RowRange;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One pattern's hits, unsorted. A hit's key is twice its position, plus 1 on the reverse strand, so
 * keys sort by document, start and strand.
 */
public final class HitKeys {
  private final Matches forward;
  private final Matches reverse;
  private final long count;
  private final int patternLength;

  HitKeys(Matches forward, Matches reverse, long limit, int patternLength) {
    this.forward = forward;
    this.reverse = reverse;
    this.count = Math.min(limit, forward.count() + reverse.count());
    this.patternLength = patternLength;
  }

  public static long position(long key) {
    return key >>> 1;
  }

  public static boolean isReverse(long key) {
    return (key & 1) != 0;
  }

  /** Returns at most some of these hits. */
  public HitKeys atMost(long limit) {
    return limit >= count ? this : new HitKeys(forward, reverse, limit, patternLength);
  }

  public long count() {
    return count;
  }

  int patternLength() {
    return patternLength;
  }

  /** Fills {@code keys[0, length)} from the {@code first} hit on. All are below twice symbols. */
  void read(long first, long[] keys, int length, long symbols) {
    int forwards = forwards(first, length);
    if (forwards > 0) {
      forward.positions(first, keys, 0, forwards);
    }
    if (forwards < length) {
      reverse.positions(first + forwards - forward.count(), keys, forwards, length);
    }
    toKeys(first, keys, 0, length, symbols);
  }

  /** Returns what locates these hits, if they are rows that are best located with others. */
  @Nullable RowLocator locator() {
    return (forward.count() > 0 ? forward : reverse) instanceof RowRange rows
        ? rows.locator()
        : null;
  }

  /** Fills {@code rows[from, to)} from the {@code first} hit on, if there is a locator. */
  void readRows(long first, long[] rows, int from, int to) {
    int middle = from + forwards(first, to - from);
    if (middle > from) {
      ((RowRange) forward).rows(first, rows, from, middle);
    }
    if (middle < to) {
      ((RowRange) reverse).rows(first + middle - from - forward.count(), rows, middle, to);
    }
  }

  /** Turns the positions of the hits from the {@code first} on into their keys. */
  void toKeys(long first, long[] positions, int from, int to, long symbols) {
    int middle = from + forwards(first, to - from);
    for (int i = from; i < to; i++) {
      positions[i] = Objects.checkIndex(positions[i], symbols) << 1 | (i < middle ? 0 : 1);
    }
  }

  private int forwards(long first, int length) {
    return (int) Math.max(0, Math.min(length, forward.count() - first));
  }
}
