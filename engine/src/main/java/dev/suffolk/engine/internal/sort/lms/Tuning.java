package dev.suffolk.engine.internal.sort.lms;

/**
 * The sizes at which the sorter changes its ways. Tests shrink them, so that small texts take the
 * paths of huge ones.
 *
 * @param chunkSymbols the text that one task scans; a multiple of 64
 * @param pieceRows the rows that one task reads ahead while inducing
 * @param mostRelayedSymbols the largest alphabet for which every thread writes while inducing
 * @param groupCapacity the most suffixes that one thread sorts in its cache
 * @param symbolsPerSlot text symbols for each slot of the hash table; at least 16
 * @param longestFlagged the longest text whose 32-bit entries have a bit to spare
 */
public record Tuning(
    int chunkSymbols,
    int pieceRows,
    int mostRelayedSymbols,
    int groupCapacity,
    int symbolsPerSlot,
    long longestFlagged) {
  private static final int SUFFIXES_IN_ALL_CACHES = 1 << 18;

  public static Tuning forThreads(int threads) {
    int groupCapacity = Math.max(1 << 13, Math.min(1 << 16, SUFFIXES_IN_ALL_CACHES / threads));
    return new Tuning(1 << 20, 1 << 11, 1 << 9, groupCapacity, 32, 1L << 31);
  }
}
