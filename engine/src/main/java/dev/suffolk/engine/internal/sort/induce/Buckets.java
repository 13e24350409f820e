package dev.suffolk.engine.internal.sort.induce;

import static dev.suffolk.engine.internal.kernel.Symbols.FIRST_LETTER;

import dev.suffolk.engine.internal.job.Workers;
import dev.suffolk.engine.internal.sort.lms.Level;
import dev.suffolk.engine.internal.sort.lms.LmsPositions;
import dev.suffolk.engine.internal.sort.lms.Tuning;
import dev.suffolk.engine.internal.sort.lms.TypeScanner;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.internal.RawArray;
import org.jspecify.annotations.Nullable;

/**
 * For each symbol, a cursor into the rows of the suffixes that start with it.
 *
 * <p>Where there is room, it also keeps each bucket's <em>bounds</em>: its first row, and the row
 * where its larger suffixes give way to its smaller ones. They tell how far the rows are final, so
 * that threads can read ahead. Without room, the text is counted again for each pass.
 */
public final class Buckets {
  /** Entries that count as small scratch, as a share of the text's length. */
  private static final int SYMBOLS_PER_SCRATCH_ENTRY = 32;

  private final Level level;
  private final RawArray cursors;
  private final @Nullable RawArray bounds;
  private long unfinished;

  private Buckets(Level level, RawArray cursors, @Nullable RawArray bounds) {
    this.level = level;
    this.cursors = cursors;
    this.bounds = bounds;
  }

  public static Buckets of(
      Level level, LmsPositions lms, Arena arena, Workers workers, Tuning tuning) {
    long symbols = level.alphabetSize();
    long withBounds = 3 * symbols + 1;
    long allowed = Math.max(level.spare().length(), level.length() / SYMBOLS_PER_SCRATCH_ENTRY);
    boolean needsBounds = !InducingScan.hasSpareBit(level, tuning);
    if (withBounds > Math.max(allowed, tuning.groupCapacity()) && !needsBounds) {
      return new Buckets(level, borrow(level, symbols, arena), null);
    }
    RawArray all = borrow(level, withBounds, arena);
    RawArray bounds = all.slice(symbols, withBounds);
    countTypes(level, lms, bounds, workers);
    sumExclusive(bounds);
    return new Buckets(level, all.slice(0, symbols), bounds);
  }

  RawArray cursors() {
    return cursors;
  }

  @Nullable RawArray bounds() {
    return bounds;
  }

  /** Puts every cursor at its bucket's first row, or for smaller suffixes just past its last. */
  void rewind(Pass pass) {
    unfinished = pass == Pass.LARGER ? FIRST_LETTER : cursors.length() - 1;
    if (bounds == null) {
      recount(pass);
      return;
    }
    long offset = pass == Pass.LARGER ? 0 : 2;
    for (long symbol = 0; symbol < cursors.length(); symbol++) {
      cursors.set(symbol, bounds.get(2 * symbol + offset));
    }
  }

  /** Returns how many rows, counted from the end at which the pass began, it has finished. */
  long finishedRows(Pass pass, RawArray knownBounds) {
    int step = pass == Pass.LARGER ? 1 : -1;
    for (; unfinished >= FIRST_LETTER && unfinished < cursors.length(); unfinished += step) {
      long cursor = cursors.get(unfinished);
      if (cursor != knownBounds.get(2 * unfinished + 1)) {
        return pass == Pass.LARGER ? cursor : level.length() - cursor;
      }
    }
    return level.length();
  }

  private void recount(Pass pass) {
    RawArray text = level.text();
    cursors.clear(0, cursors.length());
    for (long position = 0; position < text.length(); position++) {
      long symbol = text.get(position);
      cursors.set(symbol, cursors.get(symbol) + 1);
    }
    sumExclusive(cursors);
    if (pass == Pass.SMALLER) {
      cursors.copyTo(1, cursors, 0, cursors.length() - 1);
      cursors.set(cursors.length() - 1, text.length());
    }
  }

  private static RawArray borrow(Level level, long entries, Arena arena) {
    return entries <= level.spare().length()
        ? level.spare().slice(0, entries)
        : RawArray.allocate(arena, entries, level.sa().width());
  }

  /** Counts each symbol's larger suffixes at {@code 2 * symbol}, and its smaller ones after. */
  private static void countTypes(Level level, LmsPositions lms, RawArray counts, Workers workers) {
    counts.clear(0, counts.length());
    counts.set(1, 1);
    // A cache line apart, so that the threads of a tiny alphabet don't share one.
    long stride = counts.length() + 32;
    long entries = stride * workers.count();
    if (entries > level.length() / SYMBOLS_PER_SCRATCH_ENTRY * 4) {
      for (int chunk = 0; chunk < lms.chunks(); chunk++) {
        countTypes(level.text(), lms.scan(chunk), counts);
      }
      return;
    }
    try (Arena arena = new Arena()) {
      RawArray all = RawArray.allocate(arena, entries, counts.width());
      workers.forEach(
          lms.chunks(),
          (chunk, worker) ->
              countTypes(level.text(), lms.scan(chunk), all.slice(worker * stride, entries)));
      for (long first = 0; first < entries; first += stride) {
        for (long i = 0; i < counts.length(); i++) {
          counts.set(i, counts.get(i) + all.get(first + i));
        }
      }
    }
  }

  private static void countTypes(RawArray text, TypeScanner scanner, RawArray counts) {
    while (scanner.advance()) {
      countBlock(text, scanner.blockEnd(), scanner.blockLength(), scanner.smallerMask(), counts);
    }
  }

  private static void countBlock(
      RawArray text, long end, int length, long smaller, RawArray counts) {
    for (int i = 0; i < length; i++) {
      long counter = 2 * text.get(end - 1 - i) + (smaller >>> i & 1);
      counts.set(counter, counts.get(counter) + 1);
    }
  }

  private static void sumExclusive(RawArray counts) {
    long sum = 0;
    for (long i = 0; i < counts.length(); i++) {
      long count = counts.get(i);
      counts.set(i, sum);
      sum += count;
    }
  }
}
