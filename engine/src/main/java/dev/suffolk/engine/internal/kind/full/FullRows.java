package dev.suffolk.engine.internal.kind.full;

import dev.suffolk.IndexArray;
import dev.suffolk.arrays.DocumentArrayMethod;
import dev.suffolk.engine.internal.collection.CodeCounts;
import dev.suffolk.engine.internal.job.Job;
import dev.suffolk.engine.internal.job.ResourceLimits;
import dev.suffolk.engine.internal.rows.HeldRows;
import dev.suffolk.engine.internal.rows.InducedBwt;
import dev.suffolk.engine.internal.rows.RowFeed;
import dev.suffolk.engine.internal.spi.Dimensions;
import dev.suffolk.engine.internal.spi.RowConsumer;
import dev.suffolk.memory.IntArray;
import java.util.List;
import java.util.Set;

/**
 * The rows of a stored full index. Where its arrays don't fit in memory, they are paged through.
 */
final class FullRows extends HeldRows {
  private final FullArrays arrays;
  private final long reserved;
  private boolean proven;

  FullRows(FullArrays arrays, long reserved, boolean verified, Job job) {
    super(
        new Dimensions(
            arrays.catalog().symbols(),
            arrays.catalog().documents(),
            arrays.catalog().alphabet().size(),
            arrays.get(IndexArray.SA).width()),
        DocumentArrayMethod.LOOKUP,
        job);
    this.arrays = arrays;
    this.reserved = reserved;
    this.proven = verified;
    if (!verified) {
      job.phase("checksums");
      job.verifyChecksums(arrays.part(IndexArray.SA), arrays.part(IndexArray.TEXT));
    }
  }

  @Override
  public long[] counts() {
    return CodeCounts.of(
        arrays.get(IndexArray.TEXT),
        dimensions().codes(),
        dimensions().documents(),
        arrays.part(IndexArray.TEXT)::corrupt,
        job);
  }

  @Override
  public IntArray text() {
    return arrays.get(IndexArray.TEXT);
  }

  @Override
  public IntArray suffixArray() {
    if (!proven) {
      new FullVerifier(arrays, job).verifyTextAndSuffixArray();
      proven = true;
    }
    return arrays.get(IndexArray.SA);
  }

  @Override
  public void feed(Set<IndexArray> wanted, List<RowConsumer> consumers) {
    IntArray sa = arrays.get(IndexArray.SA);
    long whole = reserved + text().segment().size() + sa.segment().size();
    if (wanted.contains(IndexArray.DA) || whole <= ResourceLimits.spareMemory(job.resources(), 0)) {
      feed(sa, wanted, consumers);
      return;
    }
    job.listener().note("reading the index in pieces, since it doesn't fit in memory");
    try (RowFeed feed = new RowFeed(consumers, job)) {
      InducedBwt.forEach(sa, counts(), arrays.part(IndexArray.SA)::corrupt, feed::lend, job);
    }
  }
}
