package dev.suffolk.engine.internal.kind.compact;

import static dev.suffolk.engine.internal.kernel.Symbols.SEPARATOR;

import dev.suffolk.engine.internal.collection.Alphabet;
import dev.suffolk.engine.internal.collection.Catalog;
import dev.suffolk.engine.internal.kind.cursor.BackwardSearch;
import dev.suffolk.engine.internal.spi.Matches;
import dev.suffolk.engine.internal.spi.SearchCursor;
import dev.suffolk.engine.internal.succinct.Structures;
import dev.suffolk.io.internal.part.PartReader;
import dev.suffolk.memory.IntArray;
import dev.suffolk.succinct.PackedArray;
import dev.suffolk.succinct.WaveletTree;

/**
 * Ferragina and Manzini's index: the BWT in a wavelet tree.
 *
 * <p>A step is LF, by one access with rank, and a step back is PSI, by one select. A search takes
 * one rank of a range for each symbol of the pattern, from the last to the first.
 */
final class FmTransform implements Transform {
  static final String PART = "bwt";

  private final PartReader part;
  private final Alphabet alphabet;
  private final WaveletTree bwt;
  private final Buckets buckets;

  /** The document that each separator of the BWT ends. */
  private final PackedArray separators;

  FmTransform(PartReader part, Catalog catalog) {
    this.part = part;
    this.alphabet = catalog.alphabet();
    this.bwt = Structures.readWaveletTree(part);
    this.separators = Structures.readPackedArray(part);
    if (bwt.alphabetSize() != alphabet.size() || separators.length() != catalog.documents()) {
      throw part.corrupt("it doesn't suit the collection");
    }
    this.buckets = new Buckets(part, catalog, bwt::count);
  }

  @Override
  public int direction() {
    return -1;
  }

  @Override
  public long step(long row, long[] scratch) {
    bwt.getAndRank(row, scratch);
    return rowOf((int) scratch[0], scratch[1]);
  }

  @Override
  public void step(long[] rows, long[] symbols, int count) {
    bwt.getAndRank(rows, symbols, rows, count);
    for (int i = 0; i < count; i++) {
      rows[i] = rowOf((int) symbols[i], rows[i]);
    }
  }

  @Override
  public void stepBack(long firstRow, int count, IntArray inverse, long[] rows, long[] symbols) {
    for (int i = 0; i < count; i++) {
      int symbol = buckets.symbolOf(firstRow + i);
      long place = firstRow + i - buckets.start(symbol);
      symbols[i] = symbol;
      rows[i] = symbol == SEPARATOR ? inverse.get(place) : place;
    }
    bwt.select(symbols, rows, rows, count);
  }

  @Override
  public void rank(long[] symbols, long[] froms, long[] tos, int count) {
    if (count != 1) {
      bwt.rankRange(symbols, froms, tos, count);
      return;
    }
    // One range doesn't repay the passes that a batch makes.
    long[] ranks = {0, bwt.count(symbols[0])};
    if (tos[0] - froms[0] != bwt.length()) {
      bwt.rankRange(symbols[0], froms[0], tos[0], ranks);
    }
    froms[0] = ranks[0];
    tos[0] = ranks[1];
  }

  @Override
  public Matches[] findAll(SearchCursor cursor, byte[]... patterns) {
    return BackwardSearch.findAll(cursor, alphabet, patterns);
  }

  @Override
  public void verifyTotals() {
    for (int symbol = 0; symbol < buckets.size(); symbol++) {
      if (bwt.rank(symbol, bwt.length()) != bwt.count(symbol)) {
        throw part.corrupt("its counts disagree with its bits");
      }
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

  /** Returns the row that starts with the BWT's occurrence of a symbol that has a given rank. */
  private long rowOf(int symbol, long rank) {
    return buckets.start(symbol) + (symbol == SEPARATOR ? separators.get(rank) : rank);
  }
}
