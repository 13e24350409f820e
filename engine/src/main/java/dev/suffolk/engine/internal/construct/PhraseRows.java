package dev.suffolk.engine.internal.construct;

import dev.suffolk.IndexArray;
import dev.suffolk.arrays.DocumentArrayMethod;
import dev.suffolk.engine.internal.collection.Alphabet;
import dev.suffolk.engine.internal.job.Job;
import dev.suffolk.engine.internal.job.ResourceLimits;
import dev.suffolk.engine.internal.job.Span;
import dev.suffolk.engine.internal.kernel.RunSink;
import dev.suffolk.engine.internal.rows.RowFeed;
import dev.suffolk.engine.internal.sort.pfp.PrefixFreeParse;
import dev.suffolk.engine.internal.sort.pfp.Repetitiveness;
import dev.suffolk.engine.internal.sort.pfp.RowScan;
import dev.suffolk.engine.internal.sort.pfp.ScannedText;
import dev.suffolk.engine.internal.sort.pfp.Tuning;
import dev.suffolk.engine.internal.spi.Dimensions;
import dev.suffolk.engine.internal.spi.RowBlock;
import dev.suffolk.engine.internal.spi.RowConsumer;
import dev.suffolk.engine.internal.spi.SortedRows;
import dev.suffolk.io.internal.part.Paging;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.IntArray;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The rows of a repetitive text, from its long phrases. The suffix array is never whole. */
final class PhraseRows implements SortedRows {
  private static final long BLOCK_ROWS = 1 << 20;

  /** A parse that needs more bytes a symbol was a wrong choice, and is given up. */
  static final long MOST_BYTES_A_SYMBOL = 3;

  /** The buffers of the parser and the scans. */
  private static final long BUFFERS_A_THREAD = 4 << 20;

  private final PrefixFreeParse parse;
  private final @Nullable IntArray codes;
  private final long[] counts;
  private final Dimensions size;
  private final Job job;

  private PhraseRows(PrefixFreeParse parse, @Nullable IntArray codes, Dimensions size, Job job) {
    this.parse = parse;
    this.codes = codes;
    this.counts = parse.counts();
    this.size = size;
    this.job = job;
  }

  /** Returns the length of phrases that suits a text of bytes or codes, if a plan allows any. */
  static OptionalInt phraseLength(IntArray text, BuildPlan plan, Job job) {
    boolean allowed =
        plan.method() == DocumentArrayMethod.LOOKUP
            && plan.mostPartitionSymbols() == BuildPlan.AS_MEMORY_ALLOWS;
    return allowed
        ? Repetitiveness.phraseLength(paged(text), Span.whole(job.workers()))
        : OptionalInt.empty();
  }

  /** Sorts a text of codes, or returns null if it isn't repetitive or its parse doesn't fit. */
  static @Nullable PhraseRows of(IntArray text, Dimensions size, BuildPlan plan, Job job) {
    OptionalInt length = phraseLength(text, plan, job);
    return length.isEmpty() ? null : of(text, null, length.getAsInt(), size, plan, job);
  }

  /**
   * Sorts a text, or returns null if its parse doesn't fit.
   *
   * @param ofBytes null if the text is codes. Else it is bytes of this alphabet, which lacks 0 and
   *     1, with a zero for each mark, and {@link #text} can't be had
   */
  static @Nullable PhraseRows of(
      IntArray text,
      @Nullable Alphabet ofBytes,
      int phraseLength,
      Dimensions size,
      BuildPlan plan,
      Job job) {
    long blocks = plan.arrays().stream().mapToLong(array -> size.widthOf(array).bytes()).sum();
    long reserved =
        plan.streamingMemory(size)
            + (plan.takesRuns() ? 0 : 2 * BLOCK_ROWS * blocks)
            + BUFFERS_A_THREAD * job.workers().count();
    long memory =
        Math.min(
            MOST_BYTES_A_SYMBOL * size.symbols(),
            ResourceLimits.spareMemory(job.resources(), 0) - reserved);
    var shape =
        new PrefixFreeParse.Shape(
            size.symbols(),
            size.codes(),
            plan.arrays().contains(IndexArray.DA),
            Tuning.of(phraseLength),
            ofBytes == null ? null : value -> ofBytes.code((byte) value));

    PrefixFreeParse parse =
        PrefixFreeParse.of(paged(text), shape, memory, Span.whole(job.workers()));
    return parse == null ? null : new PhraseRows(parse, ofBytes == null ? text : null, size, job);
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
  public void feed(Set<IndexArray> arrays, List<RowConsumer> consumers) {
    job.phase("writing");
    RowScan scan = parse.rows(job.workers());
    try (Arena arena = new Arena();
        RowFeed feed = new RowFeed(consumers, job)) {
      // One half of each is consumed while the other is filled.
      IntArray sa = room(IndexArray.SA, arena);
      IntArray da = arrays.contains(IndexArray.DA) ? room(IndexArray.DA, arena) : null;
      IntArray bwt = arrays.contains(IndexArray.BWT) ? room(IndexArray.BWT, arena) : null;
      for (long row = 0; row < size.symbols(); row += BLOCK_ROWS) {
        long from = row % (2 * BLOCK_ROWS);
        long to = from + Math.min(BLOCK_ROWS, size.symbols() - row);
        RowBlock block =
            new RowBlock(
                row,
                sa.slice(from, to),
                da == null ? null : da.slice(from, to),
                bwt == null ? null : bwt.slice(from, to));
        scan.fill(row, block.sa(), block.da(), block.bwt());
        feed.start(block);
        job.progress(row + block.length(), size.symbols());
      }
      feed.await();
    }
  }

  @Override
  public boolean feedRuns(RunSink sink) {
    job.phase("finding runs");
    parse.feedRuns(sink, Span.whole(job.workers()));
    return true;
  }

  @Override
  public IntArray text() {
    return Objects.requireNonNull(codes, "the text was never turned into codes");
  }

  @Override
  public void close() {
    parse.close();
  }

  private static ScannedText paged(IntArray text) {
    return new ScannedText(text, (from, to) -> Paging.release(text.segment(), from, to));
  }

  private IntArray room(IndexArray array, Arena arena) {
    return IntArray.allocate(arena, 2 * BLOCK_ROWS, size.widthOf(array));
  }
}
