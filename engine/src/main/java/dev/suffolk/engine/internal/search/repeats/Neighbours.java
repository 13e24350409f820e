package dev.suffolk.engine.internal.search.repeats;

import dev.suffolk.engine.internal.job.Span;
import dev.suffolk.engine.internal.job.Workers;
import dev.suffolk.io.internal.scratch.ScratchFile;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.Width;
import dev.suffolk.memory.internal.RawArray;
import java.util.List;
import java.util.stream.Stream;

/**
 * Marks each position whose window is that of the row above it.
 *
 * <p>Two neighbouring suffixes with the same letter before them are neighbours again with that
 * letter. So only the rows that start a run of the BWT are compared, and each marks all windows of
 * what it shares. These lengths are the irreducible LCP values of Kärkkäinen, Manzini and Puglisi.
 * They sum to O(N log N) at worst, and a copy of a document adds only its length, whatever the
 * length of a window.
 */
final class Neighbours {
  /** The share of the time that goes to binning, where the text comes in blocks. */
  private static final double BINNING = 0.4;

  private record Worker(RowPiece rows, PairMatcher matcher, RawArray pairs) {}

  private final Arena arena;
  private final RowSpool spool;
  private final Layout layout;
  private final Workers workers;
  private final List<Worker> team;

  private Neighbours(
      Arena arena, RowSpool spool, Windows windows, Layout layout, Marks marks, Workers workers) {
    this.arena = arena;
    this.spool = spool;
    this.layout = layout;
    this.workers = workers;
    int pairs = layout.blocks() == 1 ? 0 : layout.pieceRows();
    this.team =
        Stream.generate(
                () ->
                    new Worker(
                        new RowPiece(arena, spool, layout.pieceRows()),
                        new PairMatcher(arena, spool, windows, layout.overlap(), marks),
                        RawArray.allocate(arena, pairs, Width.BITS_64)))
            .limit(workers.count())
            .toList();
  }

  static void mark(RowSpool spool, Windows windows, Layout layout, Marks marks, Workers workers) {
    try (Arena arena = new Arena()) {
      Neighbours search = new Neighbours(arena, spool, windows, layout, marks, workers);
      if (layout.blocks() == 1) {
        search.inWholeText();
      } else {
        search.inBlocks();
      }
    }
  }

  private void inWholeText() {
    TextBlock text = newBlock();
    text.load(0, workers);
    forEachPiece(
        Span.whole(workers),
        (piece, worker) -> {
          worker.matcher().use(text, text);
          load(piece, worker).forEachPair(worker.matcher());
          worker.matcher().flush();
        });
  }

  private void inBlocks() {
    try (ScratchFile file = new ScratchFile(spool.folder())) {
      PairBins bins = new PairBins(arena, file, layout);
      forEachPiece(
          Span.whole(workers).part(0, BINNING),
          (piece, worker) -> bins.write(piece, load(piece, worker), worker.pairs()));
      TextBlock first = newBlock();
      TextBlock second = newBlock();
      Span comparing = Span.whole(workers).part(BINNING, 1);
      double allBins = (double) layout.blocks() * layout.blocks();
      int done = 0;
      for (int one = 0; one < layout.blocks(); one++) {
        first.load(one * layout.blockSymbols(), workers);
        compare(bins, first, first, comparing.part(done / allBins, ++done / allBins));
        for (int other = one + 1; other < layout.blocks(); other++) {
          second.load(other * layout.blockSymbols(), workers);
          compare(bins, first, second, comparing.part(done / allBins, ++done / allBins));
          compare(bins, second, first, comparing.part(done / allBins, ++done / allBins));
        }
      }
    }
  }

  private void compare(PairBins bins, TextBlock above, TextBlock own, Span span) {
    forEachPiece(
        span,
        (piece, worker) -> {
          worker.matcher().use(above, own);
          bins.forEach(piece, above, own, worker.pairs(), worker.matcher());
          worker.matcher().flush();
        });
  }

  private RowPiece load(int piece, Worker worker) {
    worker.rows().loadPairs(layout.firstRow(piece), layout.firstRow(piece + 1));
    return worker.rows();
  }

  private TextBlock newBlock() {
    return new TextBlock(arena, spool, layout.blockSymbols() + layout.overlap());
  }

  private void forEachPiece(Span span, PieceTask task) {
    span.forRanges(
        layout.pieces(), 1, (piece, end, worker) -> task.run((int) piece, team.get(worker)));
  }

  @FunctionalInterface
  private interface PieceTask {
    void run(int piece, Worker worker);
  }
}
