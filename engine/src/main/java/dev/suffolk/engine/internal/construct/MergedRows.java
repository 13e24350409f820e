package dev.suffolk.engine.internal.construct;

import dev.suffolk.IndexArray;
import dev.suffolk.engine.internal.construct.external.Partitions;
import dev.suffolk.engine.internal.job.Job;
import dev.suffolk.engine.internal.rows.RowFeed;
import dev.suffolk.engine.internal.spi.Dimensions;
import dev.suffolk.engine.internal.spi.RowBlock;
import dev.suffolk.engine.internal.spi.RowConsumer;
import dev.suffolk.engine.internal.spi.SortedRows;
import dev.suffolk.memory.IntArray;
import java.util.List;
import java.util.Set;

/** The rows of placed partitions. If merging uses those up, it can be done only once. */
final class MergedRows implements SortedRows {
  private final Partitions partitions;
  private final IntArray text;
  private final long[] counts;
  private final Dimensions size;
  private final boolean usedUp;
  private final Job job;

  MergedRows(
      Partitions partitions,
      IntArray text,
      long[] counts,
      Dimensions size,
      boolean usedUp,
      Job job) {
    this.usedUp = usedUp;
    this.partitions = partitions;
    this.text = text;
    this.counts = counts.clone();
    this.size = size;
    this.job = job;
  }

  @Override
  public Dimensions dimensions() {
    return size;
  }

  @Override
  public long[] counts() {
    return counts.clone();
  }

  @Override
  public IntArray text() {
    return text;
  }

  @Override
  public void feed(Set<IndexArray> arrays, List<RowConsumer> consumers) {
    boolean da = arrays.contains(IndexArray.DA);
    boolean bwt = arrays.contains(IndexArray.BWT);
    try (RowFeed feed = new RowFeed(consumers, job)) {
      partitions.merge(
          size.saWidth(),
          usedUp,
          (firstRow, pieces) ->
              feed.lend(
                  new RowBlock(
                      firstRow,
                      pieces.get(0),
                      da ? pieces.get(1) : null,
                      bwt ? pieces.get(pieces.size() - 1) : null)));
    }
  }
}
