package dev.suffolk.engine.internal.sparse.sort;

import dev.suffolk.engine.internal.job.Span;
import dev.suffolk.engine.internal.job.Workers;
import dev.suffolk.engine.internal.sparse.fingerprint.FingerprintLcp;
import dev.suffolk.engine.internal.sparse.fingerprint.Tuning;
import dev.suffolk.engine.internal.sparse.text.Pairs;
import dev.suffolk.engine.internal.sparse.text.Text;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.IntArray;
import dev.suffolk.memory.internal.RawArray;
import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * Sorts b suffixes of a text and finds their LCP array, in 49 + 8 alpha bytes a suffix.
 *
 * <p>Packed prefixes settle most rows. The groups that they leave tied go through the quicksort of
 * Section 4 of Bille et al.: first with direct comparisons of O(N / b) bytes, and then, if they are
 * tied even so, with one batch of fingerprint queries for each level. Expected time is O((N + b)
 * log^2 b) on any text. Every step is stable, so equal suffixes stay in the order of their
 * documents. While rows are tied, their LCP entries hold the bytes that the group is known to
 * share.
 */
final class SparseSorter {
  private static final int GRAIN = 1 << 12;
  private static final int QUERIES_A_TASK = 1 << 9;
  private static final int SPARE_CHECKPOINTS = 8;

  private final Text text;
  private final Tuning tuning;
  private final Workers workers;
  private final long rows;
  private final Pairs pairs;
  private final Pairs.Sorter[] sorters;
  private final Ties ties;
  private final RawArray lcp;

  private SparseSorter(Arena arena, Text text, IntArray lcp, Tuning tuning, Workers workers) {
    this.text = text;
    this.tuning = tuning;
    this.workers = workers;
    this.rows = lcp.length();
    this.pairs = new Pairs(arena, rows);
    this.sorters = new Pairs.Sorter[workers.count()];
    this.ties = new Ties(arena, rows);
    this.lcp = RawArray.writing(lcp);
    Arrays.setAll(sorters, worker -> pairs.new Sorter());
  }

  /** Sorts rising positions of bytes in place. {@code inUse} holds every byte of the documents. */
  static void sort(
      Text text, BitSet inUse, IntArray positions, IntArray lcp, Tuning tuning, Workers workers) {
    try (Arena arena = new Arena()) {
      SparseSorter sorter = new SparseSorter(arena, text, lcp, tuning, workers);
      RawArray sa = RawArray.writing(positions);
      Span whole = Span.whole(workers);
      sorter.sortByPrefixes(sa, new PackedPrefixes(text, inUse), whole.part(0, 0.4));
      long tied = sorter.splitByComparing(whole.part(0.4, 0.8));
      if (tied > 0) {
        // More checkpoints than the batch needs shorten its scans, as far as there is room.
        long queries = Math.min(sa.length(), SPARE_CHECKPOINTS * tied);
        sorter.splitByFingerprints(
            new FingerprintLcp(arena, text, queries, tuning, workers), whole.part(0.9, 0.9));
      }
      sorter.copyPositionsTo(sa);
    }
  }

  private void sortByPrefixes(RawArray positions, PackedPrefixes prefixes, Span span) {
    span.forRanges(rows, GRAIN, (from, to, worker) -> pack(positions, prefixes, from, to));
    pairs.sort(rows, workers);
    workers.forRanges(rows, GRAIN, (from, to, worker) -> tieByPrefixes(prefixes, from, to));
  }

  private void pack(RawArray positions, PackedPrefixes prefixes, long from, long to) {
    long document = 0;
    long end = 0;
    for (long row = from; row < to; row++) {
      long position = positions.get(row);
      if (position >= end) {
        document = text.documentAt(position, document);
        end = text.end(document);
      }
      pairs.set(row, prefixes.key(position, end - position), Suffixes.of(position, end - position));
    }
  }

  private void tieByPrefixes(PackedPrefixes prefixes, long from, long to) {
    for (long row = Math.max(1, from); row < to; row++) {
      long before = pairs.key(row - 1);
      long key = pairs.key(row);
      if (before != key) {
        lcp.set(row, prefixes.shared(before, key));
      } else {
        lcp.set(row, prefixes.length(key));
        ties.set(row, prefixes.ends(key) ? Ties.NONE : Ties.OPEN);
      }
    }
  }

  /**
   * Compares as far as costs O(N) a level, and further while so few rows stay tied that it still
   * does. Returns how many are left.
   */
  private long splitByComparing(Span span) {
    long reach = 0;
    for (long tied = listGroups(); tied > 0; tied = listGroups()) {
      long further = tuning.directLimit(text.length(), tied);
      if (further <= 2 * reach) {
        return tied;
      }
      ties.forGroups(
          reach == 0 ? span : span.part(1, 1),
          (first, end, worker) -> splitGroup(first, end, further, sorters[worker]));
      reach = further;
    }
    return 0;
  }

  /** Groups are taken in text order, since those along one long repeat read the same bytes. */
  private long listGroups() {
    return ties.list(first -> Suffixes.position(pairs.item(first)), workers);
  }

  /** Finishes one group before the next, while its text is in the cache. */
  private void splitGroup(long from, long to, long reach, Pairs.Sorter sorter) {
    ties.set(from + 1, Ties.OPEN);
    for (long first = from; first < to; first = ties.nextGroup(first, to)) {
      long end = ties.groupEnd(first);
      if (ties.get(first + 1) == Ties.DEEP) {
        first = end;
      } else {
        compareWithPivot(first, end, reach);
        regroup(first, end, sorter);
      }
    }
  }

  private void compareWithPivot(long first, long end, long reach) {
    long depth = lcp.get(first + 1);
    long pivot = pivot(first, end);
    // A bare loop of loads lets the cache misses overlap. The keys are free to take the bytes.
    for (long row = first; row < end; row++) {
      pairs.setKey(row, text.byteAt(Suffixes.position(pairs.item(row)) + depth - 1));
    }
    for (long row = first; row < end; row++) {
      pairs.setKey(row, key(pairs.item(row), pivot, depth, depth + reach, null));
    }
  }

  /** Takes all groups through one level at a time, so that even a single one uses every thread. */
  private void splitByFingerprints(FingerprintLcp fingerprints, Span span) {
    long queriesATask = Math.max(QUERIES_A_TASK, rows / GRAIN);
    do {
      ties.forGroups(span, (first, end, worker) -> notePivot(first, end));
      span.forRanges(rows, queriesATask, (from, to, worker) -> askBatch(from, to, fingerprints));
      ties.forGroups(span, (first, end, worker) -> regroup(first, end, sorters[worker]));
    } while (listGroups() > 0);
  }

  private void notePivot(long first, long end) {
    long pivot = pivot(first, end);
    for (long row = first; row < end; row++) {
      pairs.setKey(row, pivot);
    }
  }

  private void askBatch(long from, long to, FingerprintLcp hashed) {
    long row = ties.get(from) != Ties.NONE ? from : ties.nextGroup(from, to + 1);
    while (row < to) {
      long depth = lcp.get(ties.get(row) == Ties.NONE ? row + 1 : row);
      pairs.setKey(row, key(pairs.item(row), pairs.key(row), depth, text.length(), hashed));
      row = ties.get(row + 1) == Ties.NONE ? ties.nextGroup(row + 1, to + 1) : row + 1;
    }
  }

  private long pivot(long first, long end) {
    long random = Tuning.mix(Tuning.mix(tuning.seed() + first) + end) >>> 1;
    return pairs.item(first + Math.multiplyHigh(random, 2 * (end - first)));
  }

  /** Compares two suffixes that share {@code depth} bytes, as far as the offset {@code last}. */
  private long key(
      long suffix, long pivot, long depth, long last, @Nullable FingerprintLcp hashed) {
    long position = Suffixes.position(suffix);
    long pivotPosition = Suffixes.position(pivot);
    long length = Suffixes.length(text, suffix, last + 1);
    long pivotLength = Suffixes.length(text, pivot, last + 1);
    long shared = Math.min(last, Math.min(length, pivotLength));
    if (suffix != pivot) {
      long left = position + depth;
      long right = pivotPosition + depth;
      long most = shared - depth;
      shared =
          depth
              + (hashed == null
                  ? text.shared(left, right, most)
                  : hashed.shared(left, right, most));
    }
    return PivotKeys.of(
        shared,
        text.symbol(position, length, shared),
        text.symbol(pivotPosition, pivotLength, shared));
  }

  private void regroup(long first, long end, Pairs.Sorter sorter) {
    sorter.sort(first, end);
    for (long row = first + 1; row < end; row++) {
      long before = pairs.key(row - 1);
      long key = pairs.key(row);
      if (before != key || PivotKeys.ends(key)) {
        lcp.set(row, Math.min(PivotKeys.shared(before), PivotKeys.shared(key)));
        ties.set(row, Ties.NONE);
      } else {
        lcp.set(row, PivotKeys.shared(key) + 1);
        ties.set(row, PivotKeys.isBeside(key) ? Ties.DEEP : Ties.OPEN);
      }
    }
  }

  private void copyPositionsTo(RawArray sa) {
    workers.forRanges(
        rows,
        GRAIN,
        (from, to, worker) -> {
          for (long row = from; row < to; row++) {
            sa.set(row, Suffixes.position(pairs.item(row)));
          }
        });
  }
}
