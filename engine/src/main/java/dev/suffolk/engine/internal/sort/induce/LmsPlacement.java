package dev.suffolk.engine.internal.sort.induce;

import static dev.suffolk.engine.internal.kernel.Symbols.SEPARATOR;

import dev.suffolk.engine.internal.job.Workers;
import dev.suffolk.engine.internal.sort.lms.Level;
import dev.suffolk.memory.internal.RawArray;

/**
 * Prepares the suffix array for induction: sorted LMS suffixes at the ends of their buckets, the
 * terminator and the separators in their final rows, and zero everywhere else.
 */
public final class LmsPlacement {
  private static final int BLOCK = 64;
  private static final int LONGEST_RUN = 1 << 16;
  private static final int GRAIN = 1 << 18;

  private final RawArray text;
  private final RawArray sa;
  private final RawArray cursors;
  private final long[] symbols = new long[BLOCK];

  private LmsPlacement(Level level, Buckets buckets) {
    this.text = level.text();
    this.sa = level.sa();
    this.cursors = buckets.cursors();
  }

  public static void place(Level level, long lmsCount, Buckets buckets, Workers workers) {
    RawArray sa = level.sa();
    workers.forRanges(
        sa.length() - lmsCount,
        GRAIN,
        (from, to, worker) -> sa.clear(lmsCount + from, lmsCount + to));
    buckets.rewind(Pass.SMALLER);
    LmsPlacement placement = new LmsPlacement(level, buckets);
    long separatorsEnd = buckets.cursors().get(SEPARATOR);
    placement.spread(lmsCount);
    placement.placeOtherSeparators(separatorsEnd);
  }

  private void spread(long lmsCount) {
    int run = BLOCK;
    for (long end = lmsCount; end > 0; ) {
      long start = Math.max(0, end - run);
      long symbol = text.get(sa.get(start));
      // The suffixes are sorted, so equal symbols at both ends spare us reading those between.
      if (symbol == text.get(sa.get(end - 1))) {
        moveRun(start, end, symbol);
        end = start;
        run = Math.min(2 * run, LONGEST_RUN);
      } else if (run > BLOCK) {
        run = Math.max(BLOCK, run / 4);
      } else {
        moveEach(start, (int) (end - start));
        end = start;
      }
    }
  }

  private void moveRun(long start, long end, long symbol) {
    long target = cursors.get(symbol) - (end - start);
    cursors.set(symbol, target);
    sa.copyTo(start, sa, target, end - start);
    sa.clear(start, Math.min(end, target));
  }

  private void moveEach(long start, int count) {
    sa.read(start, count, symbols);
    text.gather(symbols, count, symbols);
    for (int i = count - 1; i >= 0; i--) {
      long position = sa.get(start + i);
      long target = cursors.get(symbols[i]) - 1;
      cursors.set(symbols[i], target);
      sa.set(start + i, 0);
      sa.set(target, position);
    }
  }

  /**
   * Only the first of a run of separators is LMS, and not even that at either end of the text. The
   * others are found beside those in place, which saves a scan of the text.
   */
  private void placeOtherSeparators(long endRow) {
    long trailing = text.length() - 1;
    while (trailing > 0 && text.get(trailing - 1) == SEPARATOR) {
      trailing--;
    }
    long trailingRow = endRow - (text.length() - 1 - trailing);
    long target = placeRun(0, 1);
    long source = cursors.get(SEPARATOR);
    // Once only the trailing run is missing, the rest move up as they are.
    for (; target < trailingRow && source - target > endRow - trailingRow; source++) {
      target = placeRun(sa.get(source), target);
    }
    sa.copyTo(source, sa, target, endRow - source);
    placeRun(trailing, trailingRow);
  }

  private long placeRun(long firstPosition, long firstRow) {
    long row = firstRow;
    for (long position = firstPosition; text.get(position) == SEPARATOR; position++) {
      sa.set(row++, position);
    }
    return row;
  }
}
