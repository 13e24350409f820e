package dev.suffolk.engine.internal.construct;

import dev.suffolk.arrays.DocumentArrayMethod;
import dev.suffolk.engine.internal.construct.external.RowSorter;
import dev.suffolk.engine.internal.job.Job;
import dev.suffolk.engine.internal.sort.scatter.ScatterTuning;
import dev.suffolk.engine.internal.spi.Dimensions;
import dev.suffolk.engine.internal.spi.SortedRows;
import dev.suffolk.memory.IntArray;
import java.util.List;

/**
 * Sorts a partition by scatter where that suits it and fits, and otherwise by induction.
 *
 * @param tuning the limits of scatter for the whole collection
 * @param symbols the length of the whole collection
 */
public record PartitionRowSorter(DocumentArrayMethod method, ScatterTuning tuning, long symbols)
    implements RowSorter {
  /** The blocks that are being written take about a quarter of a byte for each symbol. */
  private static final int BLOCKS = 32;

  /** Below this share of the usual least length, the tables of scatter don't repay making them. */
  private static final int SHORTER = 8;

  @Override
  public SortedRows sort(IntArray text, long[] counts, Dimensions size, Job job) {
    SortedRows rows = null;
    // Compiling the method is paid for once, by all partitions together.
    if (method == DocumentArrayMethod.LOOKUP && symbols >= tuning.leastSymbols()) {
      BuildPlan plan =
          new BuildPlan(null, List.of(), method, null, BuildPlan.AS_MEMORY_ALLOWS, tuningFor(size));
      rows = ScatteredRows.of(text, counts, size, plan, job);
    }
    return rows != null ? rows : InducedRows.of(text, counts, size, method, job);
  }

  private ScatterTuning tuningFor(Dimensions size) {
    return new ScatterTuning(
        tuning.leastSymbols() / SHORTER,
        (int) Math.min(tuning.blockRows(), size.symbols() / BLOCKS + 1),
        tuning.chunkSymbols(),
        tuning.mostPhrases(),
        tuning.mostLetters(),
        tuning.slots(),
        tuning.tableBytes(),
        tuning.lowBits());
  }
}
