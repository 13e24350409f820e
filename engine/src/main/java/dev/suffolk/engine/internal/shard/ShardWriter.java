package dev.suffolk.engine.internal.shard;

import dev.suffolk.IndexArray;
import dev.suffolk.arrays.DocumentArrayMethod;
import dev.suffolk.engine.internal.Symbols;
import dev.suffolk.engine.internal.derive.DerivedArrays;
import dev.suffolk.engine.internal.derive.RowArray;
import dev.suffolk.engine.internal.derive.RowPieces;
import dev.suffolk.engine.internal.docarray.DocumentArrays;
import dev.suffolk.engine.internal.job.Background;
import dev.suffolk.engine.internal.job.Job;
import dev.suffolk.engine.internal.work.Span;
import dev.suffolk.io.internal.part.Paging;
import dev.suffolk.io.internal.store.TapeWriter;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.IntArray;
import dev.suffolk.memory.Width;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;

/** Sorts one shard, places the text before it among its suffixes, and writes its tapes. */
final class ShardWriter {
  /** A thread's walks take up to 6 MB, which this many symbols leave free after their sort. */
  private static final long SYMBOLS_PER_THREAD = 1 << 23;

  private final ShardPlan plan;
  private final IntArray whole;
  private final ShardFiles files;
  private final Shard shard;
  private final IntArray earlier;
  private final int threads;
  private final Job job;
  private List<Stretch> stretches = List.of();

  /** Takes the whole text, mapped. */
  ShardWriter(ShardPlan plan, IntArray whole, ShardFiles files, Job job) {
    this.plan = plan;
    this.whole = whole;
    this.files = files;
    this.shard = files.shard();
    this.earlier = whole.slice(0, shard.start());
    this.threads = (int) Math.min(job.workers().count(), 2 + shard.length() / SYMBOLS_PER_THREAD);
    this.job = job;
  }

  void write(ShardOrder order, String title) {
    try (Arena arena = new Arena()) {
      IntArray bwt = sort(order, title, arena);
      if (plan.bwt()) {
        writeTape(files.tape(IndexArray.BWT), tape -> tape.append(bwt.segment()));
      }
      if (shard.start() > 0) {
        job.phase("placing " + title);
        Span span = Span.whole(job.workers());
        Gaps gaps = new Gaps(arena, bwt.slice(1, bwt.length()), plan.codes(), job.workers());
        Walks.countAll(earlier, stretches, gaps, threads, span.part(0, 0.9));
        writeTape(files.gaps(), tape -> gaps.writeTo(tape, span.part(0.9, 1)));
      }
    }
  }

  /** Does all that needs the suffix array, and returns the BWT, empty if nothing needs it. */
  private IntArray sort(ShardOrder order, String title, Arena result) {
    long symbols = shard.length() + 1;
    try (Arena arena = new Arena()) {
      IntArray text = IntArray.allocate(arena, symbols, whole.width());
      Paging.copy(whole, shard.start(), text.slice(0, shard.length()));
      IntArray sa = IntArray.allocate(arena, symbols, Width.forPositions(symbols));
      order.fill(shard, title, text, plan.codes(), sa, job);
      job.phase("writing " + title);
      writeSuffixAndDocumentArrays(text, sa);
      if (shard.start() > 0) {
        stretches =
            new StretchSearch(arena, earlier, text, sa)
                .cut(threads * Walks.LANES, Span.whole(job.workers()).part(0.5, 0.5));
        // In the whole text, a separator comes before the shard's first symbol.
        text.set(shard.length(), Symbols.SEPARATOR);
      } else if (!plan.bwt()) {
        return IntArray.allocate(result, 0, text.width());
      }
      return exchangeForBwt(text, sa, result);
    }
  }

  private void writeSuffixAndDocumentArrays(IntArray text, IntArray sa) {
    DocumentArrayMethod method = plan.method();
    try (Arena arena = new Arena();
        Background background = new Background()) {
      // First, because a method may borrow the suffix array's memory until it returns.
      RowArray da =
          method == null
              ? null
              : DocumentArrays.rows(
                  method, arena, text, plan.codes(), sa, shard.documents(), job.workers());
      background.start(
          () -> writeTape(files.tape(IndexArray.SA), tape -> tape.append(sa.segment())));
      if (da != null) {
        writeTape(
            files.tape(IndexArray.DA),
            tape -> RowPieces.forEach(da, (fromRow, piece) -> tape.append(piece.segment())));
      }
      background.await(() -> job.progress(0, 1));
    }
  }

  /** Gives back the suffix array's memory as the BWT takes its place. */
  private IntArray exchangeForBwt(IntArray text, IntArray sa, Arena arena) {
    IntArray bwt = IntArray.allocate(arena, text.length(), text.width());
    RowArray rows = DerivedArrays.bwt(arena, text, plan.codes(), sa, job.workers());
    long step = 1 << 20;
    for (long from = 0; from < bwt.length(); from += step) {
      long to = Math.min(bwt.length(), from + step);
      rows.fill(from, bwt.slice(from, to));
      sa.slice(from, to).segment().release();
      job.progress(bwt.length() + to, 2 * bwt.length());
    }
    return bwt;
  }

  private static void writeTape(Path path, Consumer<TapeWriter> content) {
    try (TapeWriter tape = new TapeWriter(path)) {
      content.accept(tape);
      tape.finish();
    }
  }
}
