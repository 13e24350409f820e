package dev.suffolk.engine.internal.sort.scatter;

import dev.suffolk.engine.internal.job.Workers;
import dev.suffolk.engine.internal.kernel.Gather;
import dev.suffolk.engine.internal.kernel.Lanes;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.Width;
import dev.suffolk.memory.internal.RawArray;
import java.util.Arrays;
import java.util.function.LongUnaryOperator;
import org.agrona.UnsafeApi;

/**
 * A byte for each pair, with a bit for each of the next eight windows in which its phrase has a
 * suffix. So the pass for a window finds its pairs eight at a time.
 */
final class WindowMarks {
  private static final int WINDOWS = Byte.SIZE;
  private static final int GRAIN = 1 << 15;
  private static final Lanes BYTES = new Lanes(Width.BITS_8);

  /** Multiplying by this moves the high bit of each byte into the highest byte, in order. */
  private static final long COLLECTOR = 0x0002_0408_1020_4081L;

  private final PhraseSuffixes phrases;
  private final Records numbers;
  private final long pairCount;
  private final Workers workers;
  private final RawArray byPhrase;
  private final RawArray byPair;

  /** Each marked window's first range, and then the end of the last. */
  private final long[] starts = new long[WINDOWS + 1];

  WindowMarks(Arena arena, PhraseSuffixes phrases, Pairs pairs, Workers workers) {
    this.phrases = phrases;
    this.numbers = pairs.phrases();
    this.pairCount = pairs.count();
    this.workers = workers;
    this.byPhrase = RawArray.allocate(arena, phrases.count(), Width.BITS_8);
    this.byPair = RawArray.allocate(arena, pairCount + Long.SIZE, Width.BITS_8);
  }

  /**
   * Returns what gives a bit for each of 64 pairs from one on, which is 1 if it reaches the ranges
   * in {@code [from, to)}. That holds until the next call.
   *
   * @param endOf foretells where a later window will end, given its first range
   */
  LongUnaryOperator of(long from, long to, LongUnaryOperator endOf) {
    int window = Arrays.binarySearch(starts, 0, WINDOWS, from);
    if (window < 0 || starts[window + 1] != to) {
      mark(from, to, endOf);
      window = 0;
    }
    long wanted = BYTES.broadcast(1 << window);
    return firstPair -> reaching(wanted, firstPair);
  }

  private long reaching(long wanted, long firstPair) {
    long address = byPair.addressOf(firstPair);
    long others = 0;
    for (int bit = 0; bit < Long.SIZE; bit += Long.BYTES) {
      long without = BYTES.zeros(UnsafeApi.getLong(address + bit) & wanted);
      others |= ((without * COLLECTOR) >>> (Long.SIZE - Byte.SIZE)) << bit;
    }
    return ~others;
  }

  private void mark(long firstRange, long endRange, LongUnaryOperator endOf) {
    starts[0] = firstRange;
    starts[1] = endRange;
    for (int window = 1; window < WINDOWS; window++) {
      starts[window + 1] = endOf.applyAsLong(starts[window]);
    }
    workers.forRanges(
        phrases.count(),
        Gather.BLOCK,
        (from, to, worker) -> {
          for (long phrase = from; phrase < to; phrase++) {
            byPhrase.set(phrase, windowsOf(phrase));
          }
        });
    workers.forRanges(pairCount, GRAIN, (from, to, worker) -> markPairs(from, (int) (to - from)));
  }

  private int windowsOf(long phrase) {
    int windows = 0;
    long end = phrases.firstEntries.get(phrase + 1);
    for (long entry = phrases.firstEntries.get(phrase); entry < end; entry++) {
      windows |= 1 << startsUpTo(phrases.range(entry));
    }
    // The lowest bit is for the ranges before these windows, and the highest for those after.
    return windows >>> 1;
  }

  private int startsUpTo(long range) {
    int count = 0;
    for (int window = 0; window <= WINDOWS; window++) {
      // starts[window] <= range, without a branch.
      count += (int) ((starts[window] - 1 - range) >>> 63);
    }
    return count;
  }

  private void markPairs(long from, int count) {
    long table = byPhrase.addressOf(0);
    long target = byPair.addressOf(from);
    for (int i = 0; i < count; i++) {
      UnsafeApi.putByte(target + i, UnsafeApi.getByte(table + numbers.get(from + i)));
    }
  }
}
