package dev.suffolk.engine.internal.compact;

import static dev.suffolk.engine.internal.Symbols.SEPARATOR;

import dev.suffolk.engine.internal.index.Alphabet;
import dev.suffolk.engine.internal.index.Catalog;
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
  public void find(byte[] pattern, long[] range) {
    int symbol = alphabet.code(pattern[pattern.length - 1]);
    long from = buckets.start(symbol);
    long to = buckets.end(symbol);
    for (int i = pattern.length - 2; i >= 0 && from < to; i--) {
      symbol = alphabet.code(pattern[i]);
      bwt.rankRange(symbol, from, to, range);
      from = buckets.start(symbol) + range[0];
      to = buckets.start(symbol) + range[1];
    }
    range[0] = from;
    range[1] = to;
  }

  @Override
  public void findAll(byte[][] patterns, long[] froms, long[] tos) {
    int active = patterns.length;
    int[] owners = new int[active];
    long[] symbols = new long[active];
    long[] firsts = new long[active];
    long[] ends = new long[active];
    for (int i = 0; i < active; i++) {
      int symbol = alphabet.code(patterns[i][patterns[i].length - 1]);
      owners[i] = i;
      symbols[i] = symbol;
      ends[i] = buckets.end(symbol) - buckets.start(symbol);
    }
    for (int matched = 1; active > 0; matched++) {
      int kept = 0;
      for (int i = 0; i < active; i++) {
        int owner = owners[i];
        byte[] pattern = patterns[owner];
        long start = buckets.start((int) symbols[i]);
        long from = start + firsts[i];
        long to = start + ends[i];
        if (matched == pattern.length || from >= to) {
          froms[owner] = from;
          tos[owner] = to;
        } else {
          owners[kept] = owner;
          firsts[kept] = from;
          ends[kept] = to;
          symbols[kept++] = alphabet.code(pattern[pattern.length - 1 - matched]);
        }
      }
      active = kept;
      bwt.rankRange(symbols, firsts, ends, active);
    }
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
