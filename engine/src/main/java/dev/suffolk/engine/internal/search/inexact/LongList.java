package dev.suffolk.engine.internal.search.inexact;

import java.util.Arrays;

/** A growing list of longs on the heap, whose user bounds its size. */
final class LongList {
  private static final long[] EMPTY = {};

  private long[] values = EMPTY;
  private int size;

  void add(long value) {
    if (size == values.length) {
      values = Arrays.copyOf(values, Math.max(4, 2 * size));
    }
    values[size++] = value;
  }

  int size() {
    return size;
  }

  long get(int index) {
    return values[index];
  }

  /** Returns the values in order, and leaves the list empty. */
  long[] takeSorted() {
    long[] sorted = size == values.length ? values : Arrays.copyOf(values, size);
    Arrays.sort(sorted);
    clear();
    return sorted;
  }

  void clear() {
    values = EMPTY;
    size = 0;
  }
}
