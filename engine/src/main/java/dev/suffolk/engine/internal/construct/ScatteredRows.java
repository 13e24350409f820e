package dev.suffolk.engine.internal.construct;

import dev.suffolk.IndexArray;
import dev.suffolk.engine.internal.docarray.DocumentLookup;
import dev.suffolk.engine.internal.job.Job;
import dev.suffolk.engine.internal.job.ResourceLimits;
import dev.suffolk.engine.internal.job.Span;
import dev.suffolk.engine.internal.rows.RowFeed;
import dev.suffolk.engine.internal.sort.scatter.PhraseParse;
import dev.suffolk.engine.internal.sort.scatter.Scatter;
import dev.suffolk.engine.internal.spi.Dimensions;
import dev.suffolk.engine.internal.spi.RowBlock;
import dev.suffolk.engine.internal.spi.RowConsumer;
import dev.suffolk.engine.internal.spi.SortedRows;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.IntArray;
import dev.suffolk.memory.Width;
import dev.suffolk.memory.internal.RawArray;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The rows that {@link Scatter} fills, which never make a whole suffix array. One window goes to
 * the consumers, a block at a time, and between the blocks the next window is filled.
 */
final class ScatteredRows implements SortedRows {
  /** The share of sorting that reading the phrases takes. */
  private static final double PARSING = 0.25;

  /** Fewer would save little time, and the two that are held would set the peak of memory. */
  private static final int WINDOWS = 12;

  private static final int GRAIN = 1 << 15;

  private final PhraseParse parse;
  private final IntArray text;
  private final long[] counts;
  private final Dimensions size;
  private final Job job;

  private ScatteredRows(PhraseParse parse, IntArray text, long[] counts, Dimensions size, Job job) {
    this.parse = parse;
    this.text = text;
    this.counts = counts.clone();
    this.size = size;
    this.job = job;
  }

  /** Reads a text's phrases, or returns null if the method doesn't suit them or doesn't fit. */
  static @Nullable ScatteredRows of(
      IntArray text, long[] counts, Dimensions size, BuildPlan plan, Job job) {
    long memory = ResourceLimits.spareMemory(job.resources(), 0) - plan.streamingMemory(size);
    PhraseParse parse = new PhraseParse(size.symbols(), null, plan.scatter());
    boolean suits = false;
    try {
      // The text is freed before the most is held, unless a part needs it.
      long freed = plan.needsWholeArrays() ? 0 : text.segment().size();
      suits =
          parse.read(
              text, size.codes(), memory + freed, Span.whole(job.workers()).part(0, PARSING));
      return suits ? new ScatteredRows(parse, text, counts, size, job) : null;
    } finally {
      if (!suits) {
        parse.close();
      }
    }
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
    try (parse;
        Arena arena = new Arena();
        RowFeed feed = new RowFeed(consumers, job)) {
      Scatter scatter = parse.sort(Span.whole(job.workers()).part(PARSING, 1));
      job.phase("writing");
      new Pass(arena, scatter, arrays).run(feed);
      feed.await();
    }
  }

  @Override
  public void close() {
    parse.close();
  }

  /** Room for a window's rows. */
  private record Buffer(IntArray sa, @Nullable IntArray bwt) {}

  private final class Pass {
    private final Scatter scatter;
    private final Buffer[] buffers = new Buffer[2];
    private final @Nullable DocumentLookup lookup;
    private final IntArray documents;
    private final long blockRows = parse.tuning().blockRows();
    private long blocks;

    Pass(Arena arena, Scatter scatter, Set<IndexArray> arrays) {
      this.scatter = scatter;
      long rows = Math.max(size.symbols() / WINDOWS, scatter.leastWindow());
      Arrays.setAll(
          buffers,
          i ->
              new Buffer(
                  IntArray.allocate(arena, rows, size.saWidth()),
                  arrays.contains(IndexArray.BWT)
                      ? IntArray.allocate(arena, rows, size.widthOf(IndexArray.BWT))
                      : null));
      this.lookup = arrays.contains(IndexArray.DA) ? lookup(arena) : null;
      this.documents =
          IntArray.allocate(
              arena,
              lookup == null ? 0 : 2 * Math.min(rows, blockRows),
              size.widthOf(IndexArray.DA));
    }

    void run(RowFeed feed) {
      Scatter.Window first = scatter.next(buffers[0].sa, buffers[0].bwt);
      job.workers().forEach(first.slices(), (slice, worker) -> first.fill(slice, 1));
      int turn = 0;
      for (Scatter.Window full = first; full != null; turn ^= 1) {
        full = consume(full, turn, feed);
      }
    }

    /** Hands a window over, and returns the next one, filled, unless that was the last. */
    private Scatter.@Nullable Window consume(Scatter.Window full, int turn, RowFeed feed) {
      Scatter.Window next = null;
      long rows = full.length();
      for (long from = 0; from < rows; from += blockRows) {
        long to = Math.min(rows, from + blockRows);
        RowBlock block = block(buffers[turn], full.firstRow(), from, to);
        work(block, next, (double) to / rows);
        feed.start(block);
        // Only now has the last block of the other buffer been consumed.
        if (from == 0 && full.firstRow() + rows < size.symbols()) {
          next = scatter.next(buffers[turn ^ 1].sa, buffers[turn ^ 1].bwt);
        }
        job.progress(full.firstRow() + to, size.symbols());
      }
      work(null, next, 1);
      return next;
    }

    /** Fills a share of a window. The short tasks of a block's documents even out its long ones. */
    private void work(@Nullable RowBlock block, Scatter.@Nullable Window window, double share) {
      int slices = window == null ? 0 : window.slices();
      long rows = block == null || lookup == null ? 0 : block.length();
      job.workers()
          .forEach(
              slices + (int) ((rows + GRAIN - 1) / GRAIN),
              (task, worker) -> {
                if (window != null && task < slices) {
                  window.fill(task, share);
                } else if (block != null && lookup != null) {
                  long from = (long) (task - slices) * GRAIN;
                  lookup.fill(
                      RawArray.reading(block.sa()),
                      0,
                      RawArray.writing(block.get(IndexArray.DA)),
                      from,
                      Math.min(rows, from + GRAIN));
                }
              });
    }

    private DocumentLookup lookup(Arena arena) {
      RawArray separators =
          RawArray.allocate(arena, size.documents(), Width.forPositions(size.symbols()));
      for (long document = 0; document < separators.length(); document++) {
        separators.set(document, scatter.mark(document + 1));
      }
      return DocumentLookup.of(arena, separators, size.symbols());
    }

    private RowBlock block(Buffer window, long firstRow, long from, long to) {
      IntArray sa = window.sa.slice(from, to);
      IntArray bwt = window.bwt == null ? null : window.bwt.slice(from, to);
      if (bwt != null) {
        scatter.completeBwt(bwt);
      }
      long offset = blocks++ % 2 * (documents.length() / 2);
      return new RowBlock(
          firstRow + from,
          sa,
          lookup == null ? null : documents.slice(offset, offset + sa.length()),
          bwt);
    }
  }
}
