package dev.suffolk.engine.internal.sort.scatter;

import dev.suffolk.memory.internal.RawArray;
import org.agrona.UnsafeApi;
import org.jspecify.annotations.Nullable;

/**
 * One thread's pass over its slice of the pairs, for one window.
 *
 * <p>It takes several short loops to a block, so that hardly a branch depends on the phrases:
 * choose the pairs that reach into the window, list their suffixes, and write those.
 */
final class SliceScatter {
  private static final int BLOCK = 512;

  /** So many suffixes are listed at once, whether a phrase has them or not. */
  private static final int STEP = 4;

  /**
   * Where a slice writes.
   *
   * @param cursors by range from {@code firstRange}: its next row
   */
  record Target(RawArray sa, @Nullable RawArray bwt, long firstRange, RawArray cursors) {}

  /**
   * What each phrase has in the window.
   *
   * @param entries the first of its entries there, and below that in 32 bits how many
   * @param any a byte that is 1 if it has any
   */
  record Heads(RawArray entries, RawArray any) {}

  private final PhraseSuffixes phrases;
  private final Pairs pairs;
  private final Heads heads;
  private final Target target;
  private final long from;
  private final long to;
  private final int[] chosen = new int[BLOCK];
  private final long[] chosenHeads = new long[BLOCK];

  /** An entry, and below it the position at which its phrase ends. */
  private final long[] suffixes = new long[BLOCK + STEP];

  private long next;

  SliceScatter(
      PhraseSuffixes phrases, Pairs pairs, Heads heads, Target target, long from, long to) {
    this.phrases = phrases;
    this.pairs = pairs;
    this.heads = heads;
    this.target = target;
    this.from = from;
    this.to = to;
    this.next = from;
  }

  void advance(double share) {
    long end = share >= 1 ? to : from + (long) ((to - from) * share);
    for (long first = next; first < end; first += BLOCK) {
      int count = choose(first, (int) Math.min(BLOCK, end - first));
      readHeads(first, count);
      for (int done = 0; done < count; ) {
        long progress = list(first, done, count);
        done = (int) (progress >>> Integer.SIZE);
        write((int) progress);
      }
    }
    next = Math.max(next, end);
  }

  private int choose(long first, int count) {
    int stride = pairs.phrases().stride();
    int mask = (int) pairs.phrases().mask();
    long at = pairs.phrases().address() + first * stride;
    long any = heads.any().addressOf(0);
    int kept = 0;
    for (int i = 0; i < count; i++, at += stride) {
      chosen[kept & (BLOCK - 1)] = i;
      kept += UnsafeApi.getByte(any + (UnsafeApi.getInt(at) & mask));
    }
    return kept;
  }

  private void readHeads(long first, int count) {
    Records numbers = pairs.phrases();
    long table = heads.entries().addressOf(0);
    for (int i = 0; i < count; i++) {
      chosenHeads[i] = UnsafeApi.getLong(table + Long.BYTES * numbers.get(first + chosen[i]));
    }
  }

  /**
   * Lists suffixes until a block is full. Returns the chosen pair to go on from, and below that in
   * 32 bits the number of suffixes.
   */
  private long list(long first, int done, int count) {
    int shift = pairs.positionBits();
    long one = 1L << shift;
    RawArray positions = pairs.positions();
    long[] out = suffixes;
    int listed = 0;
    int i = done;
    while (i < count && listed < BLOCK) {
      long head = chosenHeads[i];
      long suffix = head >>> Integer.SIZE << shift | positions.get(first + chosen[i]);
      out[listed] = suffix;
      out[listed + 1] = suffix + one;
      out[listed + 2] = suffix + 2 * one;
      out[listed + 3] = suffix + 3 * one;
      if ((int) head <= STEP) {
        listed += (int) head;
        i++;
      } else {
        listed += STEP;
        chosenHeads[i] = head + ((long) STEP << Integer.SIZE) - STEP;
      }
    }
    return (long) i << Integer.SIZE | listed;
  }

  private void write(int count) {
    int shift = pairs.positionBits();
    long mask = ~(-1L << shift);
    long entries = phrases.entries.addressOf(0);
    long firstRange = target.firstRange();
    RawArray cursors = target.cursors();
    RawArray sa = target.sa();
    RawArray bwt = target.bwt();
    for (int i = 0; i < count; i++) {
      long suffix = suffixes[i];
      long entry = UnsafeApi.getLong(entries + Long.BYTES * (suffix >>> shift));
      long range = (entry >>> Integer.SIZE) - firstRange;
      long row = cursors.get(range);
      cursors.set(range, row + 1);
      sa.set(row, (suffix & mask) - (int) entry);
      if (bwt != null) {
        bwt.set(row, phrases.symbolsBefore.get(suffix >>> shift));
      }
    }
  }
}
