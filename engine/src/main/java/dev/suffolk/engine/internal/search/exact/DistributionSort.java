package dev.suffolk.engine.internal.search.exact;

import java.util.Arrays;

/**
 * Sorts keys that aren't negative by dealing them into about as many buckets as there are keys.
 * Hits are mostly spread evenly, and then this takes linear time with few mispredicted branches.
 */
final class DistributionSort {
  /** An insertion sort is quickest up to this many keys. */
  private static final int FEW = 24;

  private DistributionSort() {}

  /** Returns the keys in order, in the same array or a new one. */
  static long[] sorted(long[] keys) {
    if (keys.length <= FEW) {
      return insertionSort(keys);
    }
    long largest = 0;
    for (long key : keys) {
      largest = Math.max(largest, key);
    }
    int shift = Long.SIZE - Long.numberOfLeadingZeros(largest / (2L * keys.length));
    int[] ends = new int[(int) (largest >>> shift) + 1];
    for (long key : keys) {
      ends[(int) (key >>> shift)]++;
    }
    int fullest = 0;
    for (int bucket = 0, start = 0; bucket < ends.length; bucket++) {
      int size = ends[bucket];
      fullest = Math.max(fullest, size);
      ends[bucket] = start;
      start += size;
    }
    long[] dealt = new long[keys.length];
    for (long key : keys) {
      dealt[ends[(int) (key >>> shift)]++] = key;
    }
    for (int bucket = 0, start = 0; fullest > FEW && bucket < ends.length; start = ends[bucket++]) {
      if (ends[bucket] - start > FEW) {
        Arrays.sort(dealt, start, ends[bucket]);
      }
    }
    return insertionSort(dealt);
  }

  private static long[] insertionSort(long[] keys) {
    for (int i = 1; i < keys.length; i++) {
      long key = keys[i];
      int place = i;
      for (; place > 0 && keys[place - 1] > key; place--) {
        keys[place] = keys[place - 1];
      }
      keys[place] = key;
    }
    return keys;
  }
}
