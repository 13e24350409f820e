package dev.suffolk.engine.internal.kind.compact;

import dev.suffolk.engine.internal.spi.Matches;
import dev.suffolk.engine.internal.spi.SearchCursor;
import dev.suffolk.io.internal.part.PartReader;
import dev.suffolk.memory.IntArray;
import dev.suffolk.succinct.PackedArray;

/**
 * What a self-index keeps instead of its text: a way to search, and a <em>step</em> from each row
 * to that of a neighbouring position, which crosses one symbol. The text is taken as a circle.
 *
 * <p>Letters keep their order from the BWT to the first column, and separators don't, since they
 * sort by document. So each transform stores the permutation that its step needs for them.
 */
public interface Transform {
  /** Returns what a step adds to the position: -1 for LF, and 1 for PSI. */
  int direction();

  /** Returns the row one step on. The scratch array has two entries. */
  long step(long row, long[] scratch);

  /** Moves the first {@code count} rows one step on, and stores the symbols that they cross. */
  void step(long[] rows, long[] symbols, int count);

  /**
   * Stores the rows from which a step leads to {@code count} consecutive rows, and the symbols that
   * it crosses.
   *
   * @param inverse that of {@link #separators}
   */
  void stepBack(long firstRow, int count, IntArray inverse, long[] rows, long[] symbols);

  /** Replaces both ends of each range with how often the BWT has its symbol before there. */
  void rank(long[] symbols, long[] froms, long[] tos, int count);

  /** Finds patterns in lockstep, given a cursor on this transform. */
  Matches[] findAll(SearchCursor cursor, byte[]... patterns);

  /** Checks what a search reads past the last row. */
  default void verifyTotals() {}

  Buckets buckets();

  PackedArray separators();

  PartReader part();
}
