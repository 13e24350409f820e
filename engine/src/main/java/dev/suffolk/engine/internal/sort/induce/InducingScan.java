package dev.suffolk.engine.internal.sort.induce;

import static dev.suffolk.engine.internal.kernel.Symbols.FIRST_LETTER;

import dev.suffolk.engine.internal.sort.lms.Level;
import dev.suffolk.engine.internal.sort.lms.Tuning;
import dev.suffolk.memory.Width;
import dev.suffolk.memory.internal.RawArray;
import org.jspecify.annotations.Nullable;

/**
 * The inner loops of one pass of induction. Rows are counted in the direction of the pass.
 *
 * <p>An entry is flagged when the suffix just before its own is smaller. That assigns it to one of
 * the two passes, and saves the other a cache miss in the text. The flag lives in the entry's top
 * bit until the second pass clears it. Past 2^31 symbols a 32-bit entry has no such bit, and the
 * flag is worked out from the text each time.
 */
final class InducingScan {
  private final RawArray text;
  private final SymbolPairs pairs;
  private final RawArray sa;
  private final RawArray cursors;
  private final @Nullable RawArray boundsForFlags;
  private final int flagBit;
  private final long positionMask;

  /** 1 in the pass for smaller suffixes, and 0 in the other. */
  private final long smaller;

  private final long origin;
  private final long step;

  InducingScan(Level level, Buckets buckets, Pass pass, Tuning tuning) {
    this.text = level.text();
    this.pairs = new SymbolPairs(text);
    this.sa = level.sa();
    this.cursors = buckets.cursors();
    boolean spareBit = hasSpareBit(level, tuning);
    this.boundsForFlags = spareBit ? null : buckets.bounds();
    // Bit 32 falls away when an entry is stored.
    this.flagBit = sa.width() == Width.BITS_64 ? 62 : spareBit ? 31 : 32;
    this.positionMask = (1L << flagBit) - 1;
    this.smaller = pass == Pass.SMALLER ? 1 : 0;
    this.origin = smaller * (sa.length() - 1);
    this.step = 1 - 2 * smaller;
  }

  static boolean hasSpareBit(Level level, Tuning tuning) {
    return level.sa().width() == Width.BITS_64 || level.length() <= tuning.longestFlagged();
  }

  /** Reads what some finished rows induce. Threads may do so at once for different rows. */
  void gather(long first, int rows, InducedBatch batch, long[] scratch) {
    long lowestRow = smaller == 0 ? first : sa.length() - first - rows;
    sa.read(lowestRow, rows, scratch);
    if (boundsForFlags != null) {
      deriveFlags(lowestRow, rows, scratch);
    }
    int count = selectPositions(scratch, rows, batch.entries);
    if (smaller != 0 && boundsForFlags == null) {
      clearFlags(scratch, rows);
      sa.write(lowestRow, rows, scratch);
    }
    pairs.gather(batch.entries, count, batch.symbols, scratch);
    addFlags(batch.entries, batch.symbols, scratch, count);
    batch.count = count;
  }

  /** Writes gathered suffixes to their buckets. Batches must come in the order of the pass. */
  void scatter(InducedBatch batch) {
    if (smaller == 0) {
      scatterUp(batch.symbols, batch.entries, batch.count);
    } else {
      scatterDown(batch.symbols, batch.entries, batch.count);
    }
  }

  /** Induces from rows one by one, so that they may fill each other. */
  void induceInTurn(long first, int rows) {
    for (int i = 0; i < rows; i++) {
      long row = origin + step * (first + i);
      long entry = take(row);
      if (induces(entry) != 0) {
        long position = (entry & positionMask) - 1;
        long symbol = text.get(position);
        put(symbol, entryFor(position, symbol));
      }
    }
  }

  /** Brings into cache the text and the cursors that some rows, as they are now, will need. */
  void touch(long first, int rows, long[] scratch) {
    sa.read(smaller == 0 ? first : sa.length() - first - rows, rows, scratch);
    int count = selectPositions(scratch, rows, scratch);
    text.gather(scratch, count, scratch);
    cursors.prefetch(scratch, count);
  }

  /**
   * Lists the positions that some entries induce. No branch depends on an entry: half of them
   * induce, in no pattern.
   */
  private int selectPositions(long[] entries, int rows, long[] positions) {
    long mask = positionMask;
    long least = (smaller << flagBit) + 1;
    int count = 0;
    for (int i = 0; i < rows; i++) {
      long position = entries[i] - least;
      positions[count] = position;
      count += (int) (((position - mask) & ~position) >>> 63);
    }
    return count;
  }

  private void clearFlags(long[] entries, int rows) {
    long mask = positionMask;
    for (int i = 0; i < rows; i++) {
      entries[i] &= mask;
    }
  }

  private void addFlags(long[] positions, long[] symbols, long[] before, int count) {
    long bias = smaller;
    long flag = positionMask + 1;
    for (int i = 0; i < count; i++) {
      positions[i] |= (before[i] - symbols[i] - bias) >> 63 & flag;
    }
  }

  private void deriveFlags(long lowestRow, int rows, long[] entries) {
    text.prefetch(entries, rows);
    for (int i = 0; i < rows; i++) {
      entries[i] = take(lowestRow + i);
    }
  }

  private void scatterUp(long[] symbols, long[] entries, int count) {
    RawArray heads = cursors;
    RawArray rows = sa;
    for (int i = 0; i < count; i++) {
      if (symbols[i] >= FIRST_LETTER) {
        long row = heads.get(symbols[i]);
        heads.set(symbols[i], row + 1);
        rows.set(row, entries[i]);
      }
    }
  }

  private void scatterDown(long[] symbols, long[] entries, int count) {
    RawArray tails = cursors;
    RawArray rows = sa;
    for (int i = count - 1; i >= 0; i--) {
      if (symbols[i] >= FIRST_LETTER) {
        long row = tails.get(symbols[i]) - 1;
        tails.set(symbols[i], row);
        rows.set(row, entries[i]);
      }
    }
  }

  /** Returns a row's entry with its flag, which the second pass leaves cleared. */
  private long take(long row) {
    long entry = sa.get(row);
    if (boundsForFlags != null) {
      long symbol = text.get(entry);
      long rowIsSmaller = (boundsForFlags.get(2 * symbol + 1) - 1 - row) >>> 63;
      return entry | flag(symbolBefore(entry), symbol, rowIsSmaller);
    }
    if (smaller != 0) {
      sa.set(row, entry & positionMask);
    }
    return entry;
  }

  /** Returns 1 if the entry belongs to this pass and has a suffix before it, and else 0. */
  private long induces(long entry) {
    return (entry >>> flagBit ^ smaller ^ 1) & -(entry & positionMask) >>> 63;
  }

  private long entryFor(long position, long symbol) {
    return position | flag(symbolBefore(position), symbol, smaller);
  }

  private long flag(long before, long symbol, long isSmaller) {
    return (before - symbol - isSmaller) >>> 63 << flagBit;
  }

  /** At position 0 this gives the symbol itself, which is harmless: that entry induces nothing. */
  private long symbolBefore(long position) {
    return text.get(SymbolPairs.previous(position));
  }

  private void put(long symbol, long entry) {
    // Separators are placed beforehand, never induced.
    if (symbol >= FIRST_LETTER) {
      long cursor = cursors.get(symbol);
      cursors.set(symbol, cursor + step);
      sa.set(cursor - smaller, entry);
    }
  }
}
