package dev.suffolk.engine.internal.kernel;

import dev.suffolk.engine.internal.job.Workers;
import dev.suffolk.memory.internal.RawArray;

/** Reads a table at many trusted indexes, in blocks whose cache misses overlap. */
public final class Gather {
  public static final int BLOCK = 512;

  private static final int GRAIN = 1 << 15;

  private Gather() {}

  /** Sets {@code target[i] = table[indexes[i]]}. The target may be the indexes. */
  public static void all(RawArray indexes, RawArray table, RawArray target, Workers workers) {
    workers.forRanges(
        indexes.length(), GRAIN, (from, to, worker) -> range(indexes, table, target, from, to));
  }

  private static void range(RawArray indexes, RawArray table, RawArray target, long from, long to) {
    long[] block = new long[BLOCK];
    for (long first = from; first < to; first += BLOCK) {
      int count = (int) Math.min(BLOCK, to - first);
      indexes.read(first, count, block);
      table.gather(block, count, block);
      target.write(first, count, block);
    }
  }
}
