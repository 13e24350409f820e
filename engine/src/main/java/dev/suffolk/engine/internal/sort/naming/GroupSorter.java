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
  private static final int SUFFIXES_PER_UNIQUE = 12;

  private final PrefixKeys prefixes;

  /** Holds the suffixes that still tie, side by side. */
  private final KeySorter tied;

  /** For each of those: twice its place in the range, plus 1 if it is the first of its tie. */
  private final int[] places;

  private final long[] blockItems = new long[KEYS_PER_BLOCK];
  private final long[] blockKeys = new long[2 * KEYS_PER_BLOCK];

  GroupSorter(PrefixKeys prefixes, int capacity) {
    this.prefixes = prefixes;
    this.tied = new KeySorter(capacity + 1);
    this.places = new int[capacity + 1];
  }

  /** Sorts {@code items[from, to)}, which agree up to a depth, in a prefix of the given shape. */
  void sort(RawArray items, long from, long to, long startDepth, long shape, Bitmap ties) {
    RawArray range = items.slice(from, to);
    int count = (int) range.length();
    range.read(0, count, tied.items);
    numberPlaces(count);
    // Looking for the substrings' ends starts afresh each time, so it waits for twice the depth.
    long nextLook = startDepth;
    for (long depth = startDepth; count > 0; ) {
      readKeys(count, depth);
      depth += prefixes.symbolsPerKey();
      places[count] = 1;
      sortTies(count);
      int left = splitTies(count, range);
      if ((count - left) * (long) SUFFIXES_PER_UNIQUE < count && depth >= nextLook) {
        places[left] = 1;
        left = settleTies(left, new PrefixKeys.Stretch(startDepth, depth, shape), from, ties);
        nextLook = 2 * depth - startDepth;
      }
      count = left;
    }
  }

  private void numberPlaces(int count) {
    for (int i = 0; i < count; i++) {
      places[i] = 2 * i;
    }
    places[0] = 1;
  }

  private void readKeys(int count, long depth) {
    for (int first = 0; first < count; first += KEYS_PER_BLOCK) {
      int length = Math.min(KEYS_PER_BLOCK, count - first);
      System.arraycopy(tied.items, first, blockItems, 0, length);
      prefixes.pack(blockItems, length, depth, blockKeys);
      System.arraycopy(blockKeys, 0, tied.keys, first, length);
    }
  }

  /** Among copies most ties have one key, and those are passed without a branch. */
  private void sortTies(int count) {
    for (int i = nextDescent(1, count); i < count; ) {
      int start = i;
      while (!startsTie(start)) {
        start--;
      }
      int end = endOfTie(i);
      tied.sort(start, end);
      i = nextDescent(end, count);
    }
  }

  private int nextDescent(int from, int count) {
    long[] keys = tied.keys;
    for (int i = from; i < count; i++) {
      // The borrow of an unsigned subtraction: keys[i] < keys[i - 1].
      long borrow = (~keys[i] & keys[i - 1]) | (~(keys[i] ^ keys[i - 1]) & (keys[i] - keys[i - 1]));
      if ((borrow >>> 63 & ~places[i]) != 0) {
        return i;
      }
    }
    return count;
  }

  /** Stores every suffix in its place, and keeps those that still tie. Returns their number. */
  private int splitTies(int count, RawArray range) {
    long[] keys = tied.keys;
    long[] items = tied.items;
    int kept = 0;
    int first = 1;
    for (int i = 0; i < count; i++) {
      int place = places[i];
      long item = items[i];
      long difference = keys[i] ^ keys[i + 1];
      long differs = (difference | -difference) >>> 63;
      int last = (int) (differs | prefixes.ended(keys[i])) | (places[i + 1] & 1);
      range.set(place >>> 1, item);
      items[kept] = item;
      places[kept] = place | first;
      kept += 1 - (first & last);
      first = last;
    }
    return kept;
  }

  /** Records the ties that cover an LMS substring, and keeps the others. Returns their suffixes. */
  private int settleTies(int count, PrefixKeys.Stretch shared, long firstItem, Bitmap ties) {
    int kept = 0;
    for (int start = 0, end; start < count; start = end) {
      end = endOfTie(start);
      if (prefixes.coversSubstring(tied.items[start], shared)) {
        long row = firstItem + (places[start] >>> 1);
        ties.setRange(row + 1, row + end - start);
      } else {
        System.arraycopy(tied.items, start, tied.items, kept, end - start);
        System.arraycopy(places, start, places, kept, end - start);
        kept += end - start;
      }
    }
    return kept;
  }

  private boolean startsTie(int index) {
    return (places[index] & 1) != 0;
  }

  private int endOfTie(int member) {
    int end = member + 1;
    while (!startsTie(end)) {
      end++;
    }
    return end;
  }
}
