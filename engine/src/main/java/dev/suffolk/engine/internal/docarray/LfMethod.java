package dev.suffolk.engine.internal.docarray;

import dev.suffolk.engine.internal.derive.Positions;
import dev.suffolk.engine.internal.derive.SortedText;
import dev.suffolk.engine.internal.job.Span;
import dev.suffolk.engine.internal.job.Workers;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.Width;
import dev.suffolk.memory.internal.RawArray;

/**
 * Algorithm 1 of Louza, "A simple algorithm for computing the document array".
 *
 * <p>The suffix array becomes the BWT, and then the LF mapping, in the same memory. A walk along LF
 * passes through the text backward: it writes each row's document, and puts its position back.
 *
 * <p>One walk is a chain of cache misses, each waiting for the last. So the text is cut into a
 * fixed number of stretches, and each thread advances several walks in lockstep. With one thread
 * and one lane, this is the algorithm as published. The workspace is a counter a symbol and a few
 * words a lane, for each thread.
 */
final class LfMethod {
  private static final int BLOCK = 1 << 12;
  private static final int LEAST_TABLE = 64;
  private static final int LEAST_READ_AT_ONCE = 32;
  private static final int MOST_READ_AT_ONCE = 256;

  private final SortedText sorted;
  private final RawArray text;
  private final RawArray array;
  private final Workers workers;
  private final long length;
  private final int threads;
  private final int lanes;

  /** Stands in the BWT for the symbol before position 0, and is one more than the highest. */
  private final long noSymbol;

  /** A table for each thread, and one of totals. No two start in one cache line. */
  private final RawArray counters;

  private final long tableLength;
  private final long stretchLength;

  /** Bits that are zero in every multiple of the stretch length, and in few other positions. */
  private final long stretchMask;

  private final long[] rowAtStretchEnd;

  private LfMethod(SortedText sorted, int lanes, Arena arena, Workers workers) {
    this.sorted = sorted;
    this.text = sorted.text();
    this.array = RawArray.writing(sorted.sa().checked());
    this.workers = workers;
    this.length = sorted.length();
    this.threads = workers.count();
    this.lanes = lanes;
    this.noSymbol = sorted.alphabetSize();
    this.tableLength = Math.max(LEAST_TABLE, noSymbol + 1);
    this.counters = RawArray.allocate(arena, tables(threads) * tableLength, array.width());
    long least = (length - 1) / ((long) threads * lanes) + 1;
    this.stretchMask = Math.max(1, Long.highestOneBit(least) >>> 6) - 1;
    this.stretchLength = (least + stretchMask) & ~stretchMask;
    this.rowAtStretchEnd = new long[threads * lanes];
  }

  static long counterBytes(long alphabetSize, Width sa, int threads) {
    return tables(threads) * Math.max(LEAST_TABLE, alphabetSize + 1) * sa.bytes();
  }

  private static int tables(int threads) {
    return threads == 1 ? 1 : threads + 1;
  }

  static void fill(SortedText sorted, RawArray da, int lanes, Workers workers) {
    try (Arena arena = new Arena()) {
      new LfMethod(sorted, lanes, arena, workers).fill(da, Span.whole(workers));
    }
  }

  private void fill(RawArray da, Span span) {
    long rowAfterTerminator = sorted.firstSeparatorRow();
    workers.forEach(threads, (share, worker) -> overwriteWithBwt(share));
    span.report(0.2);
    long separatorRow = turnCountsIntoRows(rowAfterTerminator);
    workers.forEach(threads, (share, worker) -> overwriteWithLf(share));
    span.report(0.25);
    long[] documentAtEnd = documentsAtStretchEnds();
    LfWalks.Mapping mapping =
        new LfWalks.Mapping(array, separatorRow, documentAtEnd[0], !sorted.isPlain());
    LfWalks walks = new LfWalks(mapping, da, stretchLength, rowAtStretchEnd, documentAtEnd);
    Span walking = span.part(0.25, 1);
    workers.forEach(
        threads,
        (share, worker) ->
            walks.run(share * lanes, (share + 1) * lanes, worker == 0 ? walking : null));
  }

  private void overwriteWithBwt(int share) {
    long[] block = new long[Math.min(MOST_READ_AT_ONCE, LEAST_READ_AT_ONCE * lanes)];
    long end = shareStart(share + 1);
    for (long row = shareStart(share); row < end; row += block.length) {
      int rows = (int) Math.min(block.length, end - row);
      array.read(row, rows, block);
      Positions.check(block, rows, length);
      int first = stepBack(row, rows, block);
      text.gather(block, rows, block);
      if (first >= 0) {
        block[first] = noSymbol;
      }
      array.write(row, rows, block);
      count(block, rows, share * tableLength);
    }
  }

  /**
   * Moves each position back by one, and notes the rows at which stretches end, which are numbered
   * from the end of the text. Returns the index of position 0, or -1.
   */
  private int stepBack(long firstRow, int rows, long[] positions) {
    int first = -1;
    for (int i = 0; i < rows; i++) {
      long fromEnd = length - 1 - positions[i];
      if ((fromEnd & stretchMask) == 0 && fromEnd % stretchLength == 0) {
        rowAtStretchEnd[(int) (fromEnd / stretchLength)] = firstRow + i;
      }
      if (positions[i] == 0) {
        first = i;
      } else {
        positions[i]--;
      }
    }
    return first;
  }

  private void count(long[] symbols, int rows, long table) {
    for (int i = 0; i < rows; i++) {
      long counter = table + symbols[i];
      counters.set(counter, counters.get(counter) + 1);
    }
  }

  /** Gives each share its first row for each symbol, and returns the separators' first row. */
  private long turnCountsIntoRows(long rowAfterTerminator) {
    RawArray totals = counters.slice(counters.length() - tableLength, counters.length());
    for (long counter = 0; counter < counters.length() - totals.length(); counter++) {
      long symbol = counter % totals.length();
      long count = counters.get(counter);
      counters.set(counter, totals.get(symbol));
      totals.set(symbol, totals.get(symbol) + count);
    }
    if (totals.get(noSymbol) != 1) {
      throw Positions.mismatch("it doesn't hold position 0 exactly once");
    }
    totals.set(noSymbol, 0);
    sorted.toFirstRows(totals, rowAfterTerminator);
    for (long counter = 0; counter < counters.length() - totals.length(); counter++) {
      counters.set(counter, counters.get(counter) + totals.get(counter % totals.length()));
    }
    return totals.get(sorted.separator());
  }

  private void overwriteWithLf(int share) {
    long end = shareStart(share + 1);
    for (long row = shareStart(share); row < end; row += BLOCK) {
      overwriteWithLf(row, (int) Math.min(BLOCK, end - row), share * tableLength);
    }
  }

  private void overwriteWithLf(long firstRow, int rows, long table) {
    for (int i = 0; i < rows; i++) {
      long counter = table + array.get(firstRow + i);
      long row = counters.get(counter);
      counters.set(counter, row + 1);
      array.set(firstRow + i, row);
    }
  }

  private long[] documentsAtStretchEnds() {
    long[] documents = new long[rowAtStretchEnd.length];
    long position = 0;
    long document = 0;
    for (int stretch = documents.length - 1; stretch >= 0; stretch--) {
      long last = Math.max(0, length - 1 - stretch * stretchLength);
      document += sorted.countSeparators(position, last);
      documents[stretch] = document;
      position = last;
    }
    return documents;
  }

  private long shareStart(int share) {
    return length * share / threads;
  }
}
