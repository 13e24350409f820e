package dev.suffolk.engine.internal.search.exact;

import dev.suffolk.engine.internal.job.Workers;
import dev.suffolk.engine.internal.spi.RowLocator;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Sorts the hits of neighbouring patterns on the heap, on all threads. Where hits are rows that
 * must be located, those of all the patterns are pooled, so that single hits fill batches too.
 */
final class HitGroup {
  private static final int COPIED_HITS_A_THREAD = 1 << 12;
  private static final int LOCATED_HITS_A_TASK = 1 << 10;

  private HitGroup() {}

  /** Returns each pattern's sorted keys, given how many all have together. */
  static long[][] sorted(List<HitKeys> patterns, int hits, long symbols, int threads) {
    RowLocator locator = locatorOf(patterns);
    int useful =
        locator == null
            ? Math.min(patterns.size(), hits / COPIED_HITS_A_THREAD + 1)
            : hits / LOCATED_HITS_A_TASK + 1;
    long[][] keys = new long[patterns.size()][];
    try (Workers workers = new Workers(Math.min(threads, useful))) {
      if (locator != null) {
        locate(patterns, new long[hits], locator, keys, workers);
      }
      workers.forRanges(
          keys.length,
          keys.length / (16L * workers.count()) + 1,
          (from, to, worker) -> {
            for (int i = (int) from; i < to; i++) {
              HitKeys pattern = patterns.get(i);
              if (locator != null) {
                pattern.toKeys(0, keys[i], 0, keys[i].length, symbols);
              } else {
                keys[i] = new long[(int) pattern.count()];
                pattern.read(0, keys[i], keys[i].length, symbols);
              }
              keys[i] = DistributionSort.sorted(keys[i]);
            }
          });
    }
    return keys;
  }

  /** All ranges of rows in one index have the same locator. */
  private static @Nullable RowLocator locatorOf(List<HitKeys> patterns) {
    for (HitKeys pattern : patterns) {
      if (pattern.count() > 0) {
        return pattern.locator();
      }
    }
    return null;
  }

  private static void locate(
      List<HitKeys> patterns, long[] pool, RowLocator locator, long[][] out, Workers workers) {
    int end = 0;
    for (HitKeys pattern : patterns) {
      pattern.readRows(0, pool, end, end + (int) pattern.count());
      end += (int) pattern.count();
    }
    int share = Math.max(LOCATED_HITS_A_TASK, pool.length / workers.count() + 1);
    workers.forRanges(
        pool.length,
        Math.min(locator.bestBatch(), share),
        (from, to, worker) -> locator.locate(pool, (int) from, (int) to));
    for (int i = 0, start = 0; i < out.length; start += out[i++].length) {
      out[i] = Arrays.copyOfRange(pool, start, start + (int) patterns.get(i).count());
    }
  }
}
