package dev.suffolk.engine.internal.sort.scatter;

import dev.suffolk.memory.internal.RawArray;
import java.util.function.LongUnaryOperator;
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
   * What lies in the window.
   *
   * @param heads by phrase: the first of its entries there, and below that in 32 bits how many
   * @param reaching gives a bit for each of 64 pairs from one on, which is 0 only if it has none
   */
  record Content(RawArray heads, LongUnaryOperator reaching) {}

  private final PhraseSuffixes phrases;
  private final Pairs pairs;
  private final Content content;
  private final Target target;
  private final long from;
  private final long to;
  private final long[] heads = new long[BLOCK];
  private final long[] phraseEnds = new long[BLOCK];

  /** An entry, and below it the position at which its phrase ends. */
  private final long[] suffixes = new long[BLOCK + STEP];

  private long next;

  SliceScatter(
      PhraseSuffixes phrases, Pairs pairs, Content content, Target target, long from, long to) {
    this.phrases = phrases;
    this.pairs = pairs;
    this.content = content;
    this.target = target;
    this.from = from;
    this.to = to;
    this.next = from;
  }

  void advance(double share) {
    long end = share >= 1 ? to : from + (long) ((to - from) * share);
    while (next < end) {
      for (int done = 0, count = choose(end); done < count; ) {
        long progress = list(done, count);
        done = (int) (progress >>> Integer.SIZE);
        write((int) progress);
      }
    }
  }

  /** Takes pairs until the block is nearly full, and returns how many it has chosen. */
  private int choose(long end) {
    Records numbers = pairs.phrases();
    RawArray positions = pairs.positions();
    long table = content.heads().addressOf(0);
    int count = 0;
    long first = next;
    for (; first < end && count <= BLOCK - Long.SIZE; first += Long.SIZE) {
      long chosen =
          content.reaching().applyAsLong(first) & -1L >>> -Math.min(Long.SIZE, end - first);
      for (; chosen != 0; chosen &= chosen - 1) {
        long pair = first + Long.numberOfTrailingZeros(chosen);
        heads[count] = UnsafeApi.getLong(table + Long.BYTES * numbers.get(pair));
        phraseEnds[count++] = positions.get(pair);
      }
    }
    next = Math.min(first, end);
    return count;
  }

  /**
   * Lists suffixes until a block is full. Returns the chosen pair to go on from, and below that in
   * 32 bits the number of suffixes.
   */
  private long list(int done, int count) {
    int shift = pairs.positionBits();
    long one = 1L << shift;
    long[] out = suffixes;
    int listed = 0;
    int i = done;
    while (i < count && listed < BLOCK) {
      long head = heads[i];
      long suffix = head >>> Integer.SIZE << shift | phraseEnds[i];
      out[listed] = suffix;
      out[listed + 1] = suffix + one;
      out[listed + 2] = suffix + 2 * one;
      out[listed + 3] = suffix + 3 * one;
      if ((int) head <= STEP) {
        listed += (int) head;
        i++;
      } else {
        listed += STEP;
        heads[i] = head + ((long) STEP << Integer.SIZE) - STEP;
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
