package dev.suffolk.engine.internal.rows;

import dev.suffolk.IndexArray;
import dev.suffolk.arrays.DocumentArrayMethod;
import dev.suffolk.engine.internal.derive.DerivedArrays;
import dev.suffolk.engine.internal.derive.RowArray;
import dev.suffolk.engine.internal.docarray.DocumentArrays;
import dev.suffolk.engine.internal.job.Job;
import dev.suffolk.engine.internal.spi.Dimensions;
import dev.suffolk.engine.internal.spi.RowBlock;
import dev.suffolk.engine.internal.spi.RowConsumer;
import dev.suffolk.engine.internal.spi.SortedRows;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.IntArray;
import java.util.List;
import java.util.Set;

/** Rows that are read from a whole text and suffix array. A subclass says where those are. */
public abstract class HeldRows implements SortedRows {
  private static final long MOST_BLOCK_ROWS = 1 << 20;
  private static final long FEWEST_BLOCK_ROWS = 1 << 16;

  /** So many blocks keep those of DA and BWT within the memory that sorting took. */
  private static final int BLOCKS = 32;

  protected final Job job;
  private final Dimensions size;
  private final DocumentArrayMethod method;

  protected HeldRows(Dimensions size, DocumentArrayMethod method, Job job) {
    this.size = size;
    this.method = method;
    this.job = job;
  }

  @Override
  public final Dimensions dimensions() {
    return size;
  }

  @Override
  public final boolean holdsSuffixArray() {
    return true;
  }

  @Override
  public void feed(Set<IndexArray> arrays, List<RowConsumer> consumers) {
    feed(suffixArray(), arrays, consumers);
  }

  /** Is safe on a suffix array of any values. */
  protected final void feed(IntArray sa, Set<IndexArray> arrays, List<RowConsumer> consumers) {
    try (Arena arena = new Arena();
        RowFeed feed = new RowFeed(consumers, job)) {
      // First, because a method may borrow the suffix array's memory until it returns.
      Derived da =
          arrays.contains(IndexArray.DA) ? new Derived(arena, documentArray(arena, sa)) : null;
      Derived bwt =
          arrays.contains(IndexArray.BWT)
              ? new Derived(
                  arena, DerivedArrays.bwt(arena, text(), size.codes(), sa, job.workers()))
              : null;
      job.phase("writing");
      for (long from = 0; from < sa.length(); from += blockRows(sa.length())) {
        long to = Math.min(sa.length(), from + blockRows(sa.length()));
        feed.start(
            new RowBlock(
                from,
                sa.slice(from, to),
                da == null ? null : da.block(from, to),
                bwt == null ? null : bwt.block(from, to)));
        job.progress(to, sa.length());
      }
      feed.await();
    }
  }

  private static long blockRows(long rows) {
    return Math.max(FEWEST_BLOCK_ROWS, Math.min(MOST_BLOCK_ROWS, rows / BLOCKS));
  }

  private RowArray documentArray(Arena arena, IntArray sa) {
    if (method != DocumentArrayMethod.LOOKUP) {
      job.phase("da");
    }
    return DocumentArrays.rows(
        method, arena, text(), size.codes(), sa, size.documents(), job.workers());
  }

  /** An array with room for two blocks: one being consumed, and one being computed. */
  private record Derived(RowArray rows, IntArray room) {
    Derived(Arena arena, RowArray rows) {
      this(
          rows,
          IntArray.allocate(
              arena, Math.min(2 * blockRows(rows.length()), rows.length()), rows.width()));
    }

    IntArray block(long from, long to) {
      long offset = from % (2 * blockRows(rows.length()));
      IntArray block = room.slice(offset, offset + to - from);
      rows.fill(from, block);
      return block;
    }
  }
}
