package dev.suffolk.engine.internal.kind.full;

import static dev.suffolk.IndexArray.DA;
import static dev.suffolk.IndexArray.SA;
import static dev.suffolk.IndexArray.TEXT;

import dev.suffolk.engine.internal.collection.Boundaries;
import dev.suffolk.engine.internal.collection.Catalog;
import dev.suffolk.engine.internal.collection.CodeCounts;
import dev.suffolk.engine.internal.job.Job;
import dev.suffolk.engine.internal.kernel.Gather;
import dev.suffolk.engine.internal.rows.InducedBwt;
import dev.suffolk.engine.internal.spi.RowBlock;
import dev.suffolk.io.internal.part.Paging;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.IntArray;
import dev.suffolk.memory.internal.RawArray;

/**
 * Proves a full index's text, SA and DA right while holding only a window of the text.
 *
 * <p>The separators must be in their rows, and every row's suffix must start with its bucket's
 * symbol, which takes a pass over the suffix array for each window. {@link InducedBwt} then finds
 * each letter's suffixes in the order of their tails. By induction from the separators, every
 * position is in the array once, and in its place.
 */
final class StreamedVerifier {
  private static final int GRAIN = 1 << 15;

  private final FullArrays arrays;
  private final Catalog catalog;
  private final IntArray sa;
  private final Job job;

  StreamedVerifier(FullArrays arrays, Job job) {
    this.arrays = arrays;
    this.catalog = arrays.catalog();
    this.sa = arrays.get(SA);
    this.job = job;
  }

  void verify(long windowSymbols) {
    IntArray text = arrays.get(TEXT);
    job.phase("checking text");
    long[] counts =
        CodeCounts.of(
            text, catalog.alphabet().size(), catalog.documents(), arrays.part(TEXT)::corrupt, job);
    verifySeparatorRows();
    long passes = (text.length() - 1) / windowSymbols + 1;
    for (long pass = 0; pass < passes; pass++) {
      job.phase("checking sa, pass " + (pass + 1) + " of " + (passes + 1));
      long start = pass * windowSymbols;
      try (Arena arena = new Arena()) {
        IntArray window =
            IntArray.allocate(arena, Math.min(windowSymbols, text.length() - start), text.width());
        Paging.copy(text, start, window);
        verifyFirstSymbols(counts, start, RawArray.reading(window));
      }
    }
    job.phase("checking sa, pass " + (passes + 1) + " of " + (passes + 1));
    InducedBwt.forEach(sa, counts, arrays.part(SA)::corrupt, this::verifyRows, job);
  }

  private void verifySeparatorRows() {
    Paging.forEach(
        sa,
        0,
        catalog.documents() + 1,
        (first, piece) -> {
          for (long row = first; row < first + piece.length(); row++) {
            long end = row == 0 ? catalog.symbols() : catalog.boundaries().start(row);
            if (piece.get(row - first) != end - 1) {
              throw arrays.part(SA).corrupt("row " + row + " should hold " + (end - 1));
            }
          }
        });
  }

  private void verifyFirstSymbols(long[] counts, long start, RawArray window) {
    long bucket = 0;
    for (int code = 0; code < counts.length; bucket += counts[code++]) {
      int symbol = code;
      Paging.forEach(
          sa,
          bucket,
          bucket + counts[code],
          (first, piece) -> {
            job.workers()
                .forRanges(
                    piece.length(),
                    GRAIN,
                    (from, to, worker) ->
                        requireSymbol(
                            RawArray.reading(piece.slice(from, to)), symbol, start, window));
            job.progress(first, sa.length());
          });
    }
  }

  private void requireSymbol(RawArray positions, int symbol, long start, RawArray window) {
    long[] block = new long[Gather.BLOCK];
    for (long first = 0; first < positions.length(); first += block.length) {
      int count = (int) Math.min(block.length, positions.length() - first);
      positions.read(first, count, block);
      int inside = Paging.keepWithin(block, count, start, window.length());
      window.gather(block, inside, block);
      for (int i = 0; i < inside; i++) {
        if (block[i] != symbol) {
          throw arrays
              .part(SA)
              .corrupt("a suffix in the rows of code " + symbol + " starts with " + block[i]);
        }
      }
    }
  }

  private void verifyRows(RowBlock block) {
    if (!arrays.stores(DA)) {
      return;
    }
    long firstRow = block.firstRow();
    Paging.forEach(
        arrays.get(DA),
        firstRow,
        firstRow + block.length(),
        (first, da) ->
            job.workers()
                .forRanges(
                    da.length(),
                    GRAIN,
                    (from, to, worker) -> {
                      for (long i = from; i < to; i++) {
                        if (!liesIn(block.sa().get(first - firstRow + i), da.get(i))) {
                          throw arrays.part(DA).corrupt("row " + (first + i) + " is wrong");
                        }
                      }
                    }));
  }

  private boolean liesIn(long position, long document) {
    Boundaries boundaries = catalog.boundaries();
    if (document < 0 || document >= catalog.documents()) {
      return document == catalog.documents() && position == catalog.symbols() - 1;
    }
    return boundaries.start(document) <= position && position < boundaries.start(document + 1);
  }
}
