package dev.suffolk.engine.internal.kind.runs;

import dev.suffolk.engine.internal.collection.Alphabet;
import dev.suffolk.engine.internal.collection.Catalog;
import dev.suffolk.engine.internal.kernel.Symbols;
import dev.suffolk.engine.internal.kind.compact.Buckets;
import dev.suffolk.engine.internal.kind.compact.Transform;
import dev.suffolk.engine.internal.kind.cursor.BackwardSearch;
import dev.suffolk.engine.internal.spi.Matches;
import dev.suffolk.engine.internal.spi.SearchCursor;
import dev.suffolk.engine.internal.succinct.Structures;
import dev.suffolk.io.internal.part.PartReader;
import dev.suffolk.memory.IntArray;
import dev.suffolk.succinct.PackedArray;

/**
 * Backward search and LF on a {@link RunLengthBwt}, as in Mäkinen and Navarro's run-length index.
 */
final class RunsTransform implements Transform {
  static final String PART = "bwt";

  private final PartReader part;
  private final Alphabet alphabet;
  private final RunLengthBwt bwt;
  private final Buckets buckets;

  /** The document that each separator of the BWT ends. */
  private final PackedArray separators;

  RunsTransform(PartReader part, Catalog catalog) {
    this.part = part;
    this.alphabet = catalog.alphabet();
    this.bwt = new RunLengthBwt(part, catalog.symbols(), alphabet.size());
    this.separators = Structures.readPackedArray(part);
    if (separators.length() != catalog.documents()) {
      throw part.corrupt("it doesn't suit the collection");
    }
    this.buckets = new Buckets(part, catalog, bwt::count);
  }

  RunLengthBwt bwt() {
    return bwt;
  }

  @Override
  public int direction() {
    return -1;
  }

  @Override
  public long step(long row, long[] scratch) {
    long rank = bwt.accessAndRank(row, scratch);
    return rowOf((int) scratch[0], rank);
  }

  @Override
  public void step(long[] rows, long[] symbols, int count) {
    bwt.accessAndRank(rows, symbols, count);
    for (int i = 0; i < count; i++) {
      rows[i] = rowOf((int) symbols[i], rows[i]);
    }
  }

  /** One select serves all the rows that come from one run. */
  @Override
  public void stepBack(long firstRow, int count, IntArray inverse, long[] rows, long[] symbols) {
    long[] left = new long[1];
    for (int i = 0; i < count; i++) {
      int symbol = buckets.symbolOf(firstRow + i);
      long place = firstRow + i - buckets.start(symbol);
      symbols[i] = symbol;
      if (symbol == Symbols.SEPARATOR) {
        rows[i] = bwt.select(symbol, inverse.get(place), left);
        left[0] = 0;
      } else {
        rows[i] = left[0]-- > 0 ? rows[i - 1] + 1 : bwt.select(symbol, place, left);
      }
    }
  }

  @Override
  public void rank(long[] symbols, long[] froms, long[] tos, int count) {
    bwt.rank(symbols, froms, tos, count);
  }

  @Override
  public Matches[] findAll(SearchCursor cursor, byte[]... patterns) {
    return BackwardSearch.findAll(cursor, alphabet, patterns);
  }

  @Override
  public void verifyTotals() {
    if (!bwt.isConsistent()) {
      throw part.corrupt("its directory disagrees with its runs");
    }
  }

  @Override
  public Buckets buckets() {
    return buckets;
  }

  @Override
  public PackedArray separators() {
    return separators;
  }

  @Override
  public PartReader part() {
    return part;
  }

  private long rowOf(int symbol, long rank) {
    return buckets.start(symbol) + (symbol == Symbols.SEPARATOR ? separators.get(rank) : rank);
  }
}
