package dev.suffolk.engine.internal.construct.external;

import dev.suffolk.IndexArray;
import dev.suffolk.engine.internal.job.Job;
import dev.suffolk.engine.internal.job.Span;
import dev.suffolk.io.internal.store.TapeReader;
import dev.suffolk.io.internal.store.TapeWriter;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.IntArray;
import dev.suffolk.memory.Segment;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Fills the {@link GapTapes} of a chain of sorted partitions.
 *
 * <p>Each partition is searched in the BWT of those before it, and then joins that BWT. So each
 * symbol takes one step, if memory holds the BWT of all. If it doesn't, the partitions that fit
 * make a <em>round</em>, in which all later ones are searched too, and the next round starts with
 * an empty BWT.
 */
final class Placement {
  private static final int BLOCK = 1 << 15;

  private final IntArray text;
  private final List<SortedPartition> chain;
  private final List<PartitionSummary> summaries;
  private final GapTapes gaps;
  private final Job job;

  /** Takes a chain in which each open partition follows the one that continues its document. */
  Placement(
      IntArray text,
      List<SortedPartition> chain,
      List<PartitionSummary> summaries,
      GapTapes gaps,
      Job job) {
    this.text = text;
    this.chain = chain;
    this.summaries = summaries;
    this.gaps = gaps;
    this.job = job;
  }

  /** Does the rounds that an earlier job hasn't. */
  void run(long memory) {
    int counted = gaps.countedBefore();
    gaps.keepOnly(counted);
    while (counted < chain.size() - 1) {
      long longest =
          chain.stream().skip(counted + 1L).mapToLong(s -> s.partition().length()).max().orElse(0);
      long room = memory - SuffixRanks.bytes(longest);
      long[] counts = summaries.get(counted).bwtCounts();
      int end = counted + 1;
      for (; end < chain.size() - 1 && BwtRank.bytes(with(counts, end)) <= room; end++) {
        counts = with(counts, end);
      }
      try (Arena arena = new Arena()) {
        new Round(new BwtRank(arena, counts), counted, end).run();
      }
      counted = end;
      gaps.keepOnly(counted);
    }
  }

  private long[] with(long[] counts, int partition) {
    long[] sum = summaries.get(partition).bwtCounts();
    Arrays.setAll(sum, code -> sum[code] + counts[code]);
    return sum;
  }

  /** Counts the partitions {@code [first, end)} in all that follow them. */
  private final class Round {
    private final BwtRank bwt;
    private final int first;
    private final int end;

    Round(BwtRank bwt, int first, int end) {
      this.bwt = bwt;
      this.first = first;
      this.end = end;
    }

    void run() {
      Partition head = chain.get(first).partition();
      long openEnd = head.open() ? head.end() - 1 : -1;
      long nextRank = 0;
      for (int index = first; index < chain.size(); index++) {
        SortedPartition sorted = chain.get(index);
        job.phase("placing partition " + (index + 1) + " of " + chain.size());
        Span span = Span.whole(job.workers());
        try (Arena arena = new Arena()) {
          SuffixRanks ranks = null;
          if (index > first) {
            Partition partition = sorted.partition();
            ranks = new SuffixRanks(arena, text, partition, openEnd, bwt.length(), job.workers());
            nextRank = BackwardWalks.rankAll(bwt, partition, ranks, nextRank, span.part(0, 0.5));
          }
          try (RowPass pass = new RowPass(arena, index, ranks)) {
            pass.run(span.part(0.5, 1));
          }
        }
        if (index < end) {
          nextRank += sorted.readStartRow();
          bwt.endJoin(sorted.partition(), summaries.get(index), nextRank);
        }
      }
    }

    /**
     * Goes down one partition's rows. One worker reads the next block's ranks, while another writes
     * this block's gaps and a third lets it join the BWT.
     */
    private final class RowPass implements AutoCloseable {
      private final SortedPartition sorted;
      private final long rows;
      private final @Nullable SuffixRanks ranks;
      private final @Nullable ArrayReader codes;
      private final ArrayReader positions;
      private final @Nullable TapeReader oldGaps;
      private final TapeWriter newGaps;
      private final Segment codeBuffer;
      private final Segment positionBuffer;
      private final int block;
      private long lastRank;

      RowPass(Arena arena, int index, @Nullable SuffixRanks ranks) {
        this.sorted = chain.get(index);
        this.rows = sorted.partition().length();
        this.ranks = ranks;
        this.block = (int) Math.min(BLOCK, rows / 3 + 1);
        this.codeBuffer = arena.allocate((long) Long.BYTES * block);
        this.positionBuffer = arena.allocate((long) Long.BYTES * block);
        this.codes = index < end ? sorted.open(IndexArray.BWT, text.width(), false) : null;
        this.positions = sorted.open(IndexArray.SA, text.width(), false);
        this.oldGaps = first > 0 ? new TapeReader(gaps.tape(index, first), false) : null;
        this.newGaps = new TapeWriter(gaps.tape(index, end));
        if (codes != null) {
          bwt.beginJoin(summaries.get(index));
        }
      }

      void run(Span span) {
        long[][] blocks = {new long[block], new long[block]};
        readRanks(0, blocks[0]);
        for (long done = 0; done < rows; done += block) {
          long row = done;
          long[] current = blocks[(int) (row / block % 2)];
          long[] next = blocks[(int) ((row / block + 1) % 2)];
          List<Runnable> tasks =
              List.of(
                  () -> join(row, current),
                  () -> readRanks(row + block, next),
                  () -> writeGaps(current, ranks == null ? 0 : sizeAt(row)));
          job.workers().forEach(tasks.size(), (task, worker) -> tasks.get(task).run());
          span.report((double) row / rows);
        }
        if (ranks != null) {
          writeGaps(new long[] {bwt.length()}, 1);
          newGaps.finish();
        }
      }

      @Override
      public void close() {
        try (codes;
            positions;
            oldGaps) {
          newGaps.close();
        }
      }

      private int sizeAt(long row) {
        return (int) Math.max(0, Math.min(block, rows - row));
      }

      private void readRanks(long row, long[] target) {
        if (ranks != null) {
          ranks.readInOrder(positions.next(sizeAt(row), positionBuffer), target);
        }
      }

      private void join(long row, long[] current) {
        if (codes != null) {
          bwt.join(row, current, codes.next(sizeAt(row), codeBuffer));
        }
      }

      private void writeGaps(long[] current, int count) {
        long before = lastRank;
        for (int i = 0; i < count; i++) {
          newGaps.appendNumber(current[i] - before + (oldGaps == null ? 0 : oldGaps.readNumber()));
          before = current[i];
        }
        lastRank = before;
      }
    }
  }
}
