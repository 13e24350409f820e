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

  /** A row's position, and its pair. */
  private static final int BYTES_PER_ROW = 2 * Long.BYTES;

  /** Fits the search into the job's memory, or refuses it. */
  static Layout of(Dimensions size, Job job) {
    long symbols = size.symbols();
    long spare = ResourceLimits.spareMemory(job.resources(), 0);
    int threads = job.workers().count();
    long rows = Math.min(symbols / threads, spare / 8 / threads / BYTES_PER_ROW);
    int pieceRows = (int) Math.max(FEWEST_PIECE_ROWS, Math.min(MOST_PIECE_ROWS, rows & -Long.SIZE));
    Layout layout = new Layout(symbols, pieceRows, symbols, OVERLAP);
    // Two blocks of two would be the whole text again.
    for (int blocks = 3; blocks <= MOST_BLOCKS && layout.memory(size, threads) > spare; blocks++) {
      layout =
          new Layout(symbols, pieceRows, Math.min(LARGEST_BLOCK, symbols / blocks + 1), OVERLAP);
    }
    job.requireMemory(
        "finding the repeats of " + symbols + " symbols", layout.memory(size, threads), 0);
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

  private long memory(Dimensions size, int threads) {
    long symbolBytes = size.widthOf(IndexArray.TEXT).bytes();
    long text = Math.min(2, blocks()) * (blockSymbols + overlap) * symbolBytes;
    long thread = (long) pieceRows * BYTES_PER_ROW + 2L * overlap * symbolBytes;
    return Marks.bytes(symbols) + text + threads * thread + PairBins.memory(pieces(), blocks());
  }
}
