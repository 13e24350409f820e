package dev.suffolk.engine.internal.sort.scatter;

/**
 * The limits of the scatter method. Tests change them, so that small texts take the paths of huge
 * ones.
 *
 * @param leastSymbols the shortest text that repays compiling the method
 * @param blockRows the rows that go to consumers at a time
 * @param chunkSymbols the text that one task parses; a multiple of 64
 * @param mostPhrases the most phrases, separators included, as a share of the text's length
 * @param mostLetters the most symbols of distinct phrases, as a share likewise
 * @param slots the slots of the hash table, as a share likewise
 * @param tableBytes the memory of each table that has a row for each thread, as a share likewise
 * @param lowBits how many bits of each phrase's position are stored with it
 */
public record ScatterTuning(
    long leastSymbols,
    int blockRows,
    int chunkSymbols,
    double mostPhrases,
    double mostLetters,
    double slots,
    double tableBytes,
    int lowBits) {
  /** Random text has a phrase in three symbols. Past these limits induction takes less memory. */
  public static final ScatterTuning USUAL =
      new ScatterTuning(1 << 25, 1 << 21, 1 << 20, 0.375, 0.125, 1.0 / 32, 0.125, 16);
}
