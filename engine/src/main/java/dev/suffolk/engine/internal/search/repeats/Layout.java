package dev.suffolk.engine.internal.search.repeats;

import dev.suffolk.IndexArray;
import dev.suffolk.engine.internal.job.Job;
import dev.suffolk.engine.internal.job.ResourceLimits;
import dev.suffolk.engine.internal.spi.Dimensions;

/**
 * How the search divides its work.
 *
 * @param pieceRows the rows that a thread takes at a time, a multiple of 64
 * @param blockSymbols the size of a block of the text. Memory holds two, or one if it is the whole
 * @param overlap how far a block in memory reaches into the next
 */
record Layout(long symbols, int pieceRows, long blockSymbols, int overlap) {
  private static final int MOST_PIECE_ROWS = 1 << 18;
  private static final int FEWEST_PIECE_ROWS = 1 << 14;
  private static final int OVERLAP = 1 << 15;
  private static final long LARGEST_BLOCK = 1L << 32;

  /** Each pair of blocks has a bin, and smaller blocks would save less than their table costs. */
  private static final int MOST_BLOCKS = 16;

  /** What a sort leaves resident: its compiled code, and the heap that it has touched. */
  private static final long SORTERS_RESIDUE = 16L << 20;

  /** A row's position, and its pair. */
  private static final int BYTES_PER_ROW = 2 * Long.BYTES;

  /** Refuses a search that won't fit, given what the job holds now and will have freed by then. */
  static void requireMemory(long symbols, long held, Job job) {
    Layout least = of(symbols, 1, 0, job.workers().count());
    long bytes = least.memory(1, job.workers().count());
    ResourceLimits.requireMemory(
        job.resources(),
        "finding the repeats of " + symbols + " symbols",
        bytes + Math.min(SORTERS_RESIDUE, symbols),
        held,
        0);
  }

  /** Fits the search into the job's memory. */
  static Layout of(Dimensions size, Job job) {
    return of(
        size.symbols(),
        size.widthOf(IndexArray.TEXT).bytes(),
        ResourceLimits.spareMemory(job.resources(), 0),
        job.workers().count());
  }

  private static Layout of(long symbols, long symbolBytes, long spare, int threads) {
    long rows = Math.min(symbols / threads, spare / 8 / threads / BYTES_PER_ROW);
    int pieceRows = (int) Math.max(FEWEST_PIECE_ROWS, Math.min(MOST_PIECE_ROWS, rows & -Long.SIZE));
    Layout layout = new Layout(symbols, pieceRows, symbols, OVERLAP);
    // Two blocks of two would be the whole text again.
    for (int blocks = 3;
        blocks <= MOST_BLOCKS && layout.memory(symbolBytes, threads) > spare;
        blocks++) {
      layout =
          new Layout(symbols, pieceRows, Math.min(LARGEST_BLOCK, symbols / blocks + 1), OVERLAP);
    }
    return layout;
  }

  int pieces() {
    return Math.toIntExact((symbols + pieceRows - 1) / pieceRows);
  }

  long firstRow(int piece) {
    return Math.min(symbols, (long) piece * pieceRows);
  }

  int blocks() {
    return (int) ((symbols + blockSymbols - 1) / blockSymbols);
  }

  private long memory(long symbolBytes, int threads) {
    long text = Math.min(2, blocks()) * (blockSymbols + overlap) * symbolBytes;
    long thread = (long) pieceRows * BYTES_PER_ROW + 2L * overlap * symbolBytes;
    return Marks.bytes(symbols) + text + threads * thread + PairBins.memory(pieces(), blocks());
  }
}
