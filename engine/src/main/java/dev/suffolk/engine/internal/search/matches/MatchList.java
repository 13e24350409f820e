package dev.suffolk.engine.internal.search.matches;

import java.util.Arrays;

/** Ranges of a query, none within another, in order, each with its occurrences. */
final class MatchList {
  private int[] starts = new int[2];
  private int[] ends = new int[2];
  private long[] counts = new long[2];
  private int size;

  int size() {
    return size;
  }

  int start(int index) {
    return starts[index];
  }

  int end(int index) {
    return ends[index];
  }

  long count(int index) {
    return counts[index];
  }

  void add(int start, int end, long count) {
    if (size == starts.length) {
      starts = Arrays.copyOf(starts, 2 * size);
      ends = Arrays.copyOf(ends, 2 * size);
      counts = Arrays.copyOf(counts, 2 * size);
    }
    starts[size] = start;
    ends[size] = end;
    counts[size++] = count;
  }

  /** Returns the ranges as they lie in the reversed query. */
  MatchList mirrored(int length) {
    MatchList mirrored = new MatchList();
    for (int i = size - 1; i >= 0; i--) {
      mirrored.add(length - ends[i], length - starts[i], counts[i]);
    }
    return mirrored;
  }

  /** Returns the ranges of both lists that lie within no other. Equal ones add their counts. */
  MatchList union(MatchList other) {
    if (size == 0 || other.size == 0) {
      return size == 0 ? other : this;
    }
    MatchList union = new MatchList();
    for (int i = 0, j = 0; i < size || j < other.size; ) {
      if (j == other.size || (i < size && order(i) <= other.order(j))) {
        union.offer(starts[i], ends[i], counts[i++]);
      } else {
        union.offer(other.starts[j], other.ends[j], other.counts[j++]);
      }
    }
    return union;
  }

  /** Orders by start, and the longer first. */
  private long order(int index) {
    return ((long) starts[index] << Integer.SIZE) - ends[index];
  }

  private void offer(int start, int end, long count) {
    if (size == 0 || end > ends[size - 1]) {
      add(start, end, count);
    } else if (end == ends[size - 1] && start == starts[size - 1]) {
      counts[size - 1] += count;
    }
  }
}
