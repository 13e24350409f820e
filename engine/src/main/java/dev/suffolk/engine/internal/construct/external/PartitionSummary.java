package dev.suffolk.engine.internal.construct.external;

import dev.suffolk.engine.internal.job.Workers;
import dev.suffolk.io.internal.part.Paging;
import dev.suffolk.memory.IntArray;
import dev.suffolk.memory.internal.RawArray;
import java.util.Arrays;

/**
 * What placing needs to know of a partition's text.
 *
 * @param counts how often each code occurs in it
 * @param codeBefore the code before its first suffix, which is in its BWT
 * @param lastCode its last code, which isn't
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared, and its counts never change.
record PartitionSummary(long[] counts, int codeBefore, int lastCode) {
  /** Reads a partition's share of the mapped text. */
  static PartitionSummary of(IntArray text, int codes, Partition partition, Workers workers) {
    long[] counts = new long[codes];
    TextPieces.forEach(text, partition, workers, (offset, piece) -> count(piece, counts));
    int lastCode = (int) Paging.get(text, partition.end() - 1);
    return new PartitionSummary(counts, partition.codeBefore(text), lastCode);
  }

  /** Returns how often each code occurs in its BWT. */
  long[] bwtCounts() {
    long[] bwt = counts.clone();
    bwt[codeBefore]++;
    bwt[lastCode]--;
    return bwt;
  }

  private static void count(RawArray piece, long[] totals) {
    // Two sets of counters, so that a run of one code doesn't wait on one of them.
    int[] counts = new int[2 * totals.length];
    for (int i = 0, size = (int) piece.length(); i < size; i++) {
      counts[2 * (int) piece.get(i) + (i & 1)]++;
    }
    synchronized (totals) {
      Arrays.setAll(totals, code -> totals[code] + counts[2 * code] + counts[2 * code + 1]);
    }
  }
}
