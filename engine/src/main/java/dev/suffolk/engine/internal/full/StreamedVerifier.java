package dev.suffolk.engine.internal.full;

import static dev.suffolk.IndexArray.BWT;
import static dev.suffolk.IndexArray.DA;
import static dev.suffolk.IndexArray.SA;
import static dev.suffolk.IndexArray.TEXT;

import dev.suffolk.IndexArray;
import dev.suffolk.engine.internal.Gather;
import dev.suffolk.engine.internal.index.Boundaries;
import dev.suffolk.engine.internal.index.Catalog;
import dev.suffolk.engine.internal.job.Job;
import dev.suffolk.engine.internal.stream.CodeCounts;
import dev.suffolk.engine.internal.stream.InducedBwt;
import dev.suffolk.io.internal.part.Paging;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.IntArray;
import dev.suffolk.memory.internal.RawArray;

/**
 * Proves a full index's text, SA, DA and BWT right while holding only a window of the text.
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

  private void verifyRows(long firstRow, IntArray positions, IntArray bwt) {
    if (arrays.stores(DA)) {
      compare(DA, firstRow, positions, this::liesIn);
    }
    if (arrays.stores(BWT)) {
      compare(BWT, firstRow, bwt, (expected, stored) -> expected == stored);
    }
  }

  private boolean liesIn(long position, long document) {
    Boundaries boundaries = catalog.boundaries();
    if (document < 0 || document >= catalog.documents()) {
      return document == catalog.documents() && position == catalog.symbols() - 1;
    }
    return boundaries.start(document) <= position && position < boundaries.start(document + 1);
  }

  @FunctionalInterface
  private interface Agreement {
    boolean holds(long known, long stored);
  }

  private void compare(IndexArray which, long firstRow, IntArray known, Agreement agreement) {
    Paging.forEach(
        arrays.get(which),
        firstRow,
        firstRow + known.length(),
        (first, stored) ->
            job.workers()
                .forRanges(
                    stored.length(),
                    GRAIN,
                    (from, to, worker) -> {
                      for (long i = from; i < to; i++) {
                        if (!agreement.holds(known.get(first - firstRow + i), stored.get(i))) {
                          throw arrays.part(which).corrupt("row " + (first + i) + " is wrong");
                        }
                      }
                    }));
  }
}
