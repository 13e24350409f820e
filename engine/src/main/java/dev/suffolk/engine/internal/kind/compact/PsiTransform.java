package dev.suffolk.engine.internal.kind.compact;

import static dev.suffolk.engine.internal.kernel.Symbols.SEPARATOR;

import dev.suffolk.engine.internal.collection.Alphabet;
import dev.suffolk.engine.internal.collection.Catalog;
import dev.suffolk.engine.internal.spi.Matches;
import dev.suffolk.engine.internal.spi.SearchCursor;
import dev.suffolk.engine.internal.succinct.Structures;
import dev.suffolk.io.internal.part.PartReader;
import dev.suffolk.memory.IntArray;
import dev.suffolk.succinct.PackedArray;
import dev.suffolk.succinct.SortedSequence;
import java.util.Arrays;

/**
 * Grossi and Vitter's compressed suffix array, as Sadakane made it a self-index: PSI, which rises
 * within each symbol's bucket, as one sorted sequence a symbol.
 *
 * <p>A step is one access to a sequence. A search is a {@link ForwardSearch}.
 */
final class PsiTransform implements Transform {
  static final String PART = "psi";

  private final PartReader part;
  private final Alphabet alphabet;
  private final Buckets buckets;

  /** For each symbol, the rows in which the BWT has it. */
  private final SortedSequence[] sequences;

  /** The place of each document's separator in the separators' sequence. */
  private final PackedArray separators;

  PsiTransform(PartReader part, Catalog catalog) {
    this.part = part;
    this.alphabet = catalog.alphabet();
    this.sequences = new SortedSequence[alphabet.size()];
    for (int symbol = 0; symbol < sequences.length; symbol++) {
      sequences[symbol] = Structures.readSortedSequence(part);
    }
    this.separators = Structures.readPackedArray(part);
    if (separators.length() != catalog.documents()) {
      throw part.corrupt("it doesn't suit the collection");
    }
    this.buckets = new Buckets(part, catalog, symbol -> sequences[symbol].length());
  }

  @Override
  public int direction() {
    return 1;
  }

  @Override
  public long step(long row, long[] scratch) {
    int symbol = buckets.symbolOf(row);
    return sequences[symbol].get(placeOf(row, symbol));
  }

  /** Sorts the rows by symbol, so that each sequence gets one batch. */
  @Override
  public void step(long[] rows, long[] symbols, int count) {
    int[] cursors = new int[sequences.length + 1];
    for (int i = 0; i < count; i++) {
      symbols[i] = buckets.symbolOf(rows[i]);
      cursors[(int) symbols[i] + 1]++;
    }
    for (int symbol = 1; symbol < cursors.length; symbol++) {
      cursors[symbol] += cursors[symbol - 1];
    }
    int[] order = new int[count];
    for (int i = 0; i < count; i++) {
      order[cursors[(int) symbols[i]]++] = i;
    }
    long[] batch = new long[count];
    for (int first = 0, size; first < count; first += size) {
      int symbol = (int) symbols[order[first]];
      size = cursors[symbol] - first;
      for (int i = 0; i < size; i++) {
        batch[i] = placeOf(rows[order[first + i]], symbol);
      }
      sequences[symbol].get(batch, batch, size);
      for (int i = 0; i < size; i++) {
        rows[order[first + i]] = batch[i];
      }
    }
  }

  /** Merges the stretches of all sequences that fall in the range. */
  @Override
  public void stepBack(long firstRow, int count, IntArray inverse, long[] rows, long[] symbols) {
    long[] batch = new long[count];
    Arrays.fill(rows, 0, count, 0);
    for (int symbol = 0; symbol < sequences.length; symbol++) {
      long first = sequences[symbol].rank(firstRow);
      int size = (int) (sequences[symbol].rank(firstRow + count) - first);
      for (int i = 0; i < size; i++) {
        batch[i] = first + i;
      }
      sequences[symbol].get(batch, batch, size);
      for (int i = 0; i < size; i++) {
        int at = (int) (batch[i] - firstRow);
        symbols[at] = symbol;
        rows[at] =
            buckets.start(symbol) + (symbol == SEPARATOR ? inverse.get(first + i) : first + i);
      }
    }
  }

  @Override
  public void rank(long[] symbols, long[] froms, long[] tos, int count) {
    for (int i = 0; i < count; i++) {
      SortedSequence rows = sequences[(int) symbols[i]];
      froms[i] = rows.rank(froms[i]);
      tos[i] = rows.rank(tos[i]);
    }
  }

  @Override
  public Matches[] findAll(SearchCursor cursor, byte[]... patterns) {
    ForwardSearch[] searches = new ForwardSearch[patterns.length];
    Arrays.setAll(searches, i -> new ForwardSearch(buckets, alphabet, patterns[i]));
    if (searches.length == 1) {
      for (long[] scratch = new long[2]; !searches[0].isDone(); ) {
        searches[0].advance(step(searches[0].row(), scratch));
      }
    } else {
      runInLockstep(searches.clone());
    }
    Matches[] found = new Matches[searches.length];
    Arrays.setAll(found, i -> cursor.matches(searches[i].from(), searches[i].to(), 0));
    return found;
  }

  private void runInLockstep(ForwardSearch[] running) {
    long[] rows = new long[running.length];
    long[] symbols = new long[running.length];
    for (int active = running.length; active > 0; ) {
      int kept = 0;
      for (int i = 0; i < active; i++) {
        if (!running[i].isDone()) {
          rows[kept] = running[i].row();
          running[kept++] = running[i];
        }
      }
      active = kept;
      step(rows, symbols, active);
      for (int i = 0; i < active; i++) {
        running[i].advance(rows[i]);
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

  private long placeOf(long row, int symbol) {
    long place = row - buckets.start(symbol);
    return symbol == SEPARATOR ? separators.get(place) : place;
  }
}
