package dev.suffolk.engine.internal.construct.external;

import dev.suffolk.engine.internal.job.Workers;
import dev.suffolk.io.internal.part.Paging;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.IntArray;
import dev.suffolk.memory.Width;
import dev.suffolk.memory.internal.RawArray;
import java.util.Arrays;
import org.agrona.UnsafeApi;
import org.jspecify.annotations.Nullable;

/**
 * The ranks of a partition's suffixes in a {@link BwtRank}, in two bytes each. They are found in
 * text order, and read in the order of the suffixes, where they only rise. So each position keeps
 * just the low bits of its rank, and counting the high bits gives the rest.
 *
 * <p>Until its rank is known, a position holds its code.
 */
final class SuffixRanks {
  private final RawArray entries;

  /** For each thread, how many ranks have each value of the high bits. */
  private final RawArray[] highCounts;

  private long high = -1;
  private long leftWithHigh;

  /**
   * Loads a partition's codes from the mapped text.
   *
   * @param openEnd the last position of the BWT's text if that is inside a document, or else -1
   */
  SuffixRanks(
      Arena arena, IntArray text, Partition partition, long openEnd, long rows, Workers workers) {
    try (Arena scratch = new Arena()) {
      RawArray larger =
          openEnd < 0
              ? null
              : LargerSuffixes.of(
                  scratch, text, openEnd, partition.start(), partition.end(), workers);
      long openCode = openEnd < 0 ? -1 : Paging.get(text, openEnd);
      this.entries = RawArray.allocate(arena, partition.length(), Width.BITS_16);
      TextPieces.forEach(
          text, partition, workers, (offset, codes) -> load(codes, offset, larger, openCode));
    }
    this.highCounts = new RawArray[threadsFor(partition.length(), rows, workers.count())];
    Arrays.setAll(
        highCounts, team -> RawArray.allocate(arena, (rows >>> Character.SIZE) + 1, Width.BITS_64));
  }

  /** Returns the most memory that it holds for a partition. */
  static long bytes(long length) {
    return Character.BYTES * length + length / Byte.SIZE;
  }

  /** Returns the longest partition that some memory will do for. */
  static long capacity(long memory) {
    return memory / bytes(Byte.SIZE) * Byte.SIZE;
  }

  long length() {
    return entries.length();
  }

  /** Returns how many threads may store ranks at once. */
  int threads() {
    return highCounts.length;
  }

  /** Reads the codes at some distance before some positions. */
  void readCodes(long[] positions, long distance, int[] codes, int count) {
    long base = entries.addressOf(-distance);
    for (int i = 0; i < count; i++) {
      codes[i] = UnsafeApi.getChar(base + Character.BYTES * positions[i]);
    }
  }

  /** Stores ranks at some distance before some positions. */
  void store(int thread, long[] positions, long distance, long[] ranks, int count) {
    long base = entries.addressOf(-distance);
    long counts = highCounts[thread].addressOf(0);
    for (int i = 0; i < count; i++) {
      long counter = counts + Long.BYTES * (ranks[i] >>> Character.SIZE);
      UnsafeApi.putLong(counter, UnsafeApi.getLong(counter) + 1);
      UnsafeApi.putChar(base + Character.BYTES * positions[i], (char) ranks[i]);
    }
  }

  /** Gives the ranks of the next entries of the partition's suffix array. */
  void readInOrder(RawArray positions, long[] ranks) {
    int count = (int) positions.length();
    positions.read(0, count, ranks);
    entries.gather(ranks, count, ranks);
    for (int done = 0; done < count; ) {
      while (leftWithHigh == 0) {
        high++;
        for (RawArray counts : highCounts) {
          leftWithHigh += counts.get(high);
        }
      }
      int end = (int) Math.min(count, done + leftWithHigh);
      leftWithHigh -= end - done;
      for (long bits = high << Character.SIZE; done < end; done++) {
        ranks[done] |= bits;
      }
    }
  }

  /** The counters of all threads fit in the room that the bits of larger suffixes have left. */
  private static int threadsFor(long length, long rows, int threads) {
    long counterBytes = Long.BYTES * ((rows >>> Character.SIZE) + 1);
    return (int) Math.min(threads, 2 + length / Byte.SIZE / (counterBytes + (1 << 15)));
  }

  private void load(RawArray codes, long first, @Nullable RawArray larger, long openCode) {
    long target = entries.addressOf(first);
    int count = (int) codes.length();
    if (larger == null) {
      for (int i = 0; i < count; i++) {
        UnsafeApi.putChar(target + 2L * i, (char) codes.get(i));
      }
      return;
    }
    for (int i = 0; i < count; i++) {
      long code = codes.get(i);
      long past = ((code ^ openCode) - 1) >>> 63 & LargerSuffixes.bit(larger, first + i);
      UnsafeApi.putChar(target + 2L * i, (char) (code + past * BwtRank.PAST_OPEN_END));
    }
  }
}
