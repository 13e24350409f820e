package dev.suffolk.engine.internal.sort.naming;

import dev.suffolk.memory.internal.RawArray;

/**
 * One thread's share of a {@link PrefixSorter}: a range of suffixes small enough for its cache.
 *
 * <p>Each round reads the next key of all the suffixes that still tie, and sorts each tie by it.
 * Rounds go on until every tie covers an LMS substring, and beyond that for as long as they single
 * out a fair share of suffixes: each one that is unique need not be sorted by the levels below.
 */
final class GroupSorter {
  private static final int KEYS_PER_BLOCK = 256;

  /** A round pays if it singles out one suffix in this many. */
  private static final int SUFFIXES_PER_UNIQUE = 8;

  private final PrefixKeys prefixes;
  private final KeySorter sorter;
  private final long[] blockItems = new long[KEYS_PER_BLOCK];
  private final long[] blockKeys = new long[2 * KEYS_PER_BLOCK];
  private final int[] members;
  private final TieList current;
  private final TieList next;

  GroupSorter(PrefixKeys prefixes, int capacity) {
    this.prefixes = prefixes;
    this.sorter = new KeySorter(capacity);
    this.members = new int[capacity];
    this.current = new TieList(capacity / 2 + 1);
    this.next = new TieList(capacity / 2 + 1);
  }

  /** Sorts {@code items[from, to)}, which agree up to a depth, in a prefix of the given shape. */
  void sort(RawArray items, long from, long to, long startDepth, long shape, Bitmap ties) {
    int count = (int) (to - from);
    items.read(from, count, sorter.items);
    current.count = 0;
    current.add(0, count, shape);
    for (long depth = startDepth; current.count > 0; depth += prefixes.symbolsPerKey()) {
      int tied = listMembers();
      readKeys(tied, depth);
      int stillTied = splitTies();
      keepOpenTies((tied - stillTied) * (long) SUFFIXES_PER_UNIQUE >= tied, from, ties);
    }
    items.write(from, count, sorter.items);
  }

  private int listMembers() {
    int count = 0;
    for (int tie = 0; tie < current.count; tie++) {
      for (int i = current.starts[tie]; i < current.ends[tie]; i++) {
        members[count++] = i;
      }
    }
    return count;
  }

  private void readKeys(int count, long depth) {
    for (int first = 0; first < count; first += KEYS_PER_BLOCK) {
      int length = Math.min(KEYS_PER_BLOCK, count - first);
      for (int i = 0; i < length; i++) {
        blockItems[i] = sorter.items[members[first + i]];
      }
      prefixes.pack(blockItems, length, depth, blockKeys);
      for (int i = 0; i < length; i++) {
        sorter.keys[members[first + i]] = blockKeys[i];
      }
    }
  }

  /** Sorts each tie by its keys, lists the ties that remain, and returns how many they hold. */
  private int splitTies() {
    next.count = 0;
    int tied = 0;
    for (int tie = 0; tie < current.count; tie++) {
      sorter.sort(current.starts[tie], current.ends[tie]);
      tied += listEqualKeys(current.starts[tie], current.ends[tie], current.shapes[tie]);
    }
    return tied;
  }

  private int listEqualKeys(int from, int to, long shape) {
    long[] keys = sorter.keys;
    int tied = 0;
    for (int start = from, end; start < to; start = end) {
      end = start + 1;
      while (end < to && keys[end] == keys[start]) {
        end++;
      }
      long longer = end - start > 1 ? prefixes.extend(shape, keys[start]) : PrefixKeys.ENDED;
      if (longer != PrefixKeys.ENDED) {
        next.add(start, end, longer);
        tied += end - start;
      }
    }
    return tied;
  }

  private void keepOpenTies(boolean goDeeper, long firstItem, Bitmap ties) {
    current.count = 0;
    for (int tie = 0; tie < next.count; tie++) {
      if (goDeeper || !PrefixKeys.coversSubstring(next.shapes[tie])) {
        current.add(next.starts[tie], next.ends[tie], next.shapes[tie]);
      } else {
        ties.setRange(firstItem + next.starts[tie] + 1, firstItem + next.ends[tie]);
      }
    }
  }

  private static final class TieList {
    final int[] starts;
    final int[] ends;
    final long[] shapes;
    int count;

    TieList(int capacity) {
      this.starts = new int[capacity];
      this.ends = new int[capacity];
      this.shapes = new long[capacity];
    }

    void add(int start, int end, long shape) {
      starts[count] = start;
      ends[count] = end;
      shapes[count++] = shape;
    }
  }
}
