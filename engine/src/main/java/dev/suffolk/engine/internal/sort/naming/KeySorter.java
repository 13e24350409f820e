package dev.suffolk.engine.internal.sort.naming;

import java.util.Arrays;

/** A stable radix sort of items by unsigned keys, for as many as fit in one core's cache. */
final class KeySorter {
  private static final int MOST_INSERTED = 24;
  private static final int MOST_DIGIT_BITS = 11;

  /** Each digit takes at least four of a key's bits. */
  private static final int MOST_DIGITS = 17;

  final long[] keys;
  final long[] items;
  private final long[] movedKeys;
  private final long[] movedItems;
  private final int[][] endsByDigit = new int[MOST_DIGITS][];

  KeySorter(int capacity) {
    this.keys = new long[capacity];
    this.items = new long[capacity];
    this.movedKeys = new long[capacity];
    this.movedItems = new long[capacity];
  }

  void sort(int from, int to) {
    if (to - from > MOST_INSERTED) {
      splitIntoShortRuns(from, to, 0);
    }
    // One sweep finishes all the short runs, since none has to pass another.
    insertionSort(from, to);
  }

  private void splitIntoShortRuns(int from, int to, int digit) {
    int differingBits = differingBits(from, to);
    if (differingBits == 0) {
      return;
    }
    int sizeBits = Integer.SIZE - Integer.numberOfLeadingZeros(to - from);
    int bits = Math.min(differingBits, Math.min(MOST_DIGIT_BITS, sizeBits));
    if (endsByDigit[digit] == null) {
      endsByDigit[digit] = new int[1 << MOST_DIGIT_BITS];
    }
    int[] ends = endsByDigit[digit];
    distribute(from, to, differingBits - bits, (1 << bits) - 1, ends);
    for (int value = 0, start = from; value < 1 << bits; start = ends[value++]) {
      if (ends[value] - start > MOST_INSERTED) {
        splitIntoShortRuns(start, ends[value], digit + 1);
      }
    }
  }

  private int differingBits(int from, int to) {
    long first = keys[from];
    long differing = 0;
    for (int i = from; i < to; i++) {
      differing |= keys[i] ^ first;
    }
    return Long.SIZE - Long.numberOfLeadingZeros(differing);
  }

  private void distribute(int from, int to, int shift, int mask, int[] cursors) {
    Arrays.fill(cursors, 0, mask + 1, 0);
    for (int i = from; i < to; i++) {
      cursors[(int) (keys[i] >>> shift) & mask]++;
    }
    for (int value = 0, sum = from; value <= mask; value++) {
      int count = cursors[value];
      cursors[value] = sum;
      sum += count;
    }
    for (int i = from; i < to; i++) {
      int target = cursors[(int) (keys[i] >>> shift) & mask]++;
      movedKeys[target] = keys[i];
      movedItems[target] = items[i];
    }
    System.arraycopy(movedKeys, from, keys, from, to - from);
    System.arraycopy(movedItems, from, items, from, to - from);
  }

  private void insertionSort(int from, int to) {
    for (int i = from + 1; i < to; i++) {
      long key = keys[i];
      long item = items[i];
      int hole = i;
      for (; hole > from && keys[hole - 1] + Long.MIN_VALUE > key + Long.MIN_VALUE; hole--) {
        keys[hole] = keys[hole - 1];
        items[hole] = items[hole - 1];
      }
      keys[hole] = key;
      items[hole] = item;
    }
  }
}
