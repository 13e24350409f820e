package dev.suffolk.engine.internal.docarray;

import dev.suffolk.engine.internal.derive.RowArray;
import dev.suffolk.engine.internal.job.Span;
import dev.suffolk.engine.internal.job.Workers;
import dev.suffolk.engine.internal.kernel.Gather;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.Width;
import dev.suffolk.memory.internal.RawArray;
import dev.suffolk.succinct.BitVector;
import dev.suffolk.succinct.BitVectorKind;

/** Computes the document array by looking each position up among the separators. */
final class LookupMethod {
  /** A table takes at most one byte in this many of the output still to be written. */
  private static final int SHRINK = 8;

  /** The later rounds hold too few rows to be worth sharing out. */
  private static final int PARALLEL_ROUNDS = 2;

  /** Shorter documents crowd a table of that size, where a bitvector still takes one read. */
  private static final int SHORT_DOCUMENT = 96;

  private static final int GRAIN = 1 << 14;

  /** Each task leaves a few bytes of garbage, and those count as workspace. */
  private static final int TASKS_A_THREAD = 64;

  private final RawArray sa;
  private final RawArray da;
  private final SeparatorTable table;
  private long firstRow;
  private long entries;

  private LookupMethod(RawArray sa, RawArray da, Separators separators) {
    this.sa = sa;
    this.da = da;
    this.table = new SeparatorTable(separators, sa.length());
  }

  /**
   * Fills a whole array, in constant workspace. The table sits at the end of the output, and moves
   * to ever less room as the rows before it fill. The last few rows use a small one of their own.
   */
  static void fill(RawArray sa, Separators separators, RawArray da, Workers workers) {
    new LookupMethod(sa, da, separators).fill(workers);
  }

  /** Returns about how many bytes {@link #rows} holds. */
  static long bytesHeld(long symbols, long separators) {
    return isCrowded(symbols, separators)
        ? BitVectorMethod.plainBytes(symbols)
        : Math.min(symbols / SHRINK, 64 * separators);
  }

  /** Produces the array in pieces. The table takes the place of the output that isn't held. */
  static RowArray rows(RawArray sa, Separators separators, Arena arena, Workers workers) {
    DocumentLookup lookup = lookup(separators, sa.length(), arena);
    return RowArray.of(
        sa.length(),
        Width.holding(separators.count()),
        workers,
        (firstRow, out, from, to) -> lookup.fill(sa, firstRow, out, from, to));
  }

  static DocumentLookup lookup(Separators separators, long textLength, Arena arena) {
    if (isCrowded(textLength, separators.count())) {
      BitVector bits = BitVectorMethod.mark(separators, textLength, BitVectorKind.plain(), arena);
      return (sa, firstRow, out, from, to) ->
          BitVectorMethod.rank(bits, sa, firstRow, out, from, to, new long[Gather.BLOCK]);
    }
    SeparatorTable table = new SeparatorTable(separators, textLength);
    long room = Math.max(SeparatorTable.LEAST_ENTRIES, textLength / SHRINK / Long.BYTES);
    long entries = table.usefulEntries(room);
    table.build(arena.allocate(Long.BYTES * entries).address(), entries);
    return (sa, firstRow, out, from, to) ->
        table.lookUp(sa, firstRow, out, from, to, new long[SeparatorTable.BLOCK]);
  }

  private static boolean isCrowded(long symbols, long separators) {
    return symbols < SHORT_DOCUMENT * separators;
  }

  private void fill(Workers workers) {
    Span span = Span.whole(workers);
    long[][] blocks = new long[workers.count()][SeparatorTable.BLOCK];
    Workers.RangeTask lookUp =
        (from, to, worker) ->
            table.lookUp(sa, 0, da, firstRow + from, firstRow + to, blocks[worker]);
    entries = table.usefulEntries(Math.max(SeparatorTable.LEAST_ENTRIES, room()));
    try (Arena arena = new Arena()) {
      long ownTable = arena.allocate((long) Long.BYTES * SeparatorTable.LEAST_ENTRIES).address();
      for (int round = 0; round < PARALLEL_ROUNDS; round++) {
        long endRow = firstRow < da.length() ? moveTable(ownTable) : firstRow;
        long grain = Math.max(GRAIN, (endRow - firstRow) / TASKS_A_THREAD / workers.count() + 1);
        span.part(round == 0 ? 0 : 1, 1).forRanges(endRow - firstRow, grain, lookUp);
        firstRow = endRow;
      }
      while (firstRow < da.length()) {
        long endRow = moveTable(ownTable);
        table.lookUp(sa, 0, da, firstRow, endRow, blocks[0]);
        firstRow = endRow;
      }
    }
  }

  /** Builds the next table, and returns the row up to which the output can now be written. */
  private long moveTable(long ownTable) {
    entries = Math.min(entries, room());
    if (entries <= SeparatorTable.LEAST_ENTRIES) {
      table.build(ownTable, SeparatorTable.LEAST_ENTRIES);
      return da.length();
    }
    long endRow = da.length() - Long.BYTES * entries / da.width().bytes();
    table.build(da.addressOf(endRow), entries);
    return endRow;
  }

  private long room() {
    return (da.length() - firstRow) * da.width().bytes() / SHRINK / Long.BYTES;
  }
}
