package dev.suffolk.engine.internal.sort.naming;

import dev.suffolk.engine.internal.job.Workers;
import dev.suffolk.memory.internal.RawArray;
import java.util.Arrays;

/** One stable radix step on all threads, for a group of suffixes too large for the cache. */
final class DigitSplit {
  static final int MOST_DIGIT_BITS = 16;

  private static final int MOST_PIECES = 8;
  private static final int BLOCK = 256;

  private final PrefixKeys prefixes;
  private final Workers workers;
  private final long[][] cursors;
  private final long[] differing;

  DigitSplit(PrefixKeys prefixes, Workers workers, int digitBits) {
    this.prefixes = prefixes;
    this.workers = workers;
    int pieces = Math.min(MOST_PIECES, workers.count());
    this.cursors = new long[pieces][1 << digitBits];
    this.differing = new long[pieces];
  }

  /** Returns the key at a depth of the first item. */
  long firstKey(RawArray items, long depth) {
    long[] key = new long[2];
    prefixes.pack(new long[] {items.get(0)}, 1, depth, key);
    return key[0];
  }

  /** Counts the items by one digit of their keys, and returns how many low key bits differ. */
  int count(RawArray items, long depth, int shift, int digitBits) {
    long firstKey = firstKey(items, depth);
    int mask = (1 << digitBits) - 1;
    for (long[] counts : cursors) {
      Arrays.fill(counts, 0, mask + 1, 0);
    }
    Arrays.fill(differing, 0);
    forBlocks(
        items,
        depth,
        (piece, blockItems, keys, length) -> {
          long[] counts = cursors[piece];
          long bits = 0;
          for (int i = 0; i < length; i++) {
            counts[(int) (keys[i] >>> shift) & mask]++;
            bits |= keys[i] ^ firstKey;
          }
          differing[piece] |= bits;
        });
    long allBits = Arrays.stream(differing).reduce(0, (left, right) -> left | right);
    return Long.SIZE - Long.numberOfLeadingZeros(allBits);
  }

  /** Orders the items by the digit just counted, and returns where each value's items end. */
  long[] distribute(RawArray items, RawArray spare, long depth, int shift, int digitBits) {
    int mask = (1 << digitBits) - 1;
    long sum = 0;
    for (int value = 0; value <= mask; value++) {
      for (long[] counts : cursors) {
        long count = counts[value];
        counts[value] = sum;
        sum += count;
      }
    }
    forBlocks(
        items,
        depth,
        (piece, blockItems, keys, length) -> {
          long[] targets = cursors[piece];
          for (int i = 0; i < length; i++) {
            spare.set(targets[(int) (keys[i] >>> shift) & mask]++, blockItems[i]);
          }
        });
    workers.forRanges(
        items.length(), 1 << 16, (from, to, worker) -> spare.copyTo(from, items, from, to - from));
    return cursors[cursors.length - 1];
  }

  private void forBlocks(RawArray items, long depth, BlockTask task) {
    workers.forEach(
        cursors.length,
        (piece, worker) -> {
          long[] blockItems = new long[BLOCK];
          long[] keys = new long[2 * BLOCK];
          long end = items.length() * (piece + 1) / cursors.length;
          for (long first = items.length() * piece / cursors.length; first < end; first += BLOCK) {
            int length = (int) Math.min(BLOCK, end - first);
            items.read(first, length, blockItems);
            prefixes.pack(blockItems, length, depth, keys);
            task.run(piece, blockItems, keys, length);
          }
        });
  }

  @FunctionalInterface
  private interface BlockTask {
    void run(int piece, long[] items, long[] keys, int length);
  }
}
