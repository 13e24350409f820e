package dev.suffolk.engine.internal.kind.runs;

import dev.suffolk.engine.internal.job.Span;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.GrowingSegment;
import dev.suffolk.memory.IntArray;
import dev.suffolk.memory.Width;

/**
 * Chooses the run ends to sample and the segments of {@link Phi} to store.
 *
 * <p>Phi maps the segment that starts with a run's first position onto the positions from the
 * previous run's last one up to the next such <em>end</em> in the text. So the distance between
 * ends tells which segments are long. An end is sampled unless it, and all of a short segment after
 * it, lies fewer steps than the sample distance after another sample.
 *
 * <p>The ends are put in text order by a bitmap of one window of the text at a time. Windows are as
 * long as some dozens of bits a run allow, so all passes together take linear time.
 */
final class Thinning {
  private static final long LEAST_WINDOW = 1 << 24;
  private static final long WINDOW_BITS_A_RUN = 64;

  private final RunList runs;
  private final long symbols;
  private final int distance;
  private final long regularMask;

  /** A bit for each run, set if its last row is sampled. */
  private final IntArray sampledRuns;

  /** For each long segment: its start, its length and Phi at its start. */
  private final GrowingSegment segments;

  private long sampled;
  private long lastSample;

  Thinning(RunList runs, long symbols, int distance, Arena arena) {
    this.runs = runs;
    this.symbols = symbols;
    this.distance = distance;
    this.regularMask = RunsKind.inverseDistance(distance) - 1L;
    this.sampledRuns = bitmap(arena, runs.size());
    this.segments = arena.allocateGrowing(0);
  }

  static long window(long symbols, long runs) {
    return Math.min(symbols, Math.max(LEAST_WINDOW, WINDOW_BITS_A_RUN * runs));
  }

  void run(long window, Span span) {
    for (long from = 0; from < symbols; from += window) {
      long to = Math.min(symbols, from + window);
      try (Arena arena = new Arena()) {
        new Window(from, to, arena).run(span.part((double) from / symbols, (double) to / symbols));
      }
    }
  }

  /** Returns how many ends are sampled. None is a multiple of the inverse's distance. */
  long sampled() {
    return sampled;
  }

  boolean isSampled(long run) {
    return isSet(sampledRuns, run);
  }

  /** Returns three entries for each long segment, in no order. */
  IntArray segments() {
    return IntArray.over(segments.segment(), Width.BITS_64);
  }

  private static IntArray bitmap(Arena arena, long bits) {
    return IntArray.allocate(arena, bits / Long.SIZE + 1, Width.BITS_64);
  }

  private static boolean isSet(IntArray bitmap, long bit) {
    return (bitmap.get(bit >>> 6) >>> bit & 1) != 0;
  }

  private static void set(IntArray bitmap, long bit) {
    bitmap.set(bit >>> 6, bitmap.get(bit >>> 6) | 1L << bit);
  }

  private final class Window {
    private final long from;
    private final long to;
    private final IntArray ends;
    private final IntArray kept;
    private long firstEndBeyond = symbols;

    /** The end of the run before, and its segment's length if that is to be stored. */
    private long previousEnd;

    private long longSegment;

    Window(long from, long to, Arena arena) {
      this.from = from;
      this.to = to;
      this.ends = bitmap(arena, to - from);
      this.kept = bitmap(arena, to - from);
    }

    void run(Span span) {
      runs.forEach((run, code, rows, first, last) -> mark(last), span.part(0, 0.4));
      for (long end = nextEnd(from), next; end < to; end = next) {
        next = nextEnd(end + 1);
        lastSample = Math.max(lastSample, end & ~regularMask);
        if ((next - end > distance ? end : next - 1) - lastSample >= distance && lastSample < end) {
          set(kept, end - from);
          lastSample = end;
        }
      }
      runs.forEach((run, code, rows, first, last) -> collect(run, first, last), span.part(0.5, 1));
    }

    private void mark(long end) {
      if (end >= from && end < to) {
        set(ends, end - from);
      }
      firstEndBeyond = Math.min(firstEndBeyond, end >= to ? end : symbols);
    }

    private void collect(long run, long first, long end) {
      if (longSegment > 0) {
        segments.appendLong(first);
        segments.appendLong(longSegment);
        segments.appendLong(previousEnd);
        longSegment = 0;
      }
      if (end >= from && end < to) {
        if (isSet(kept, end - from)) {
          set(sampledRuns, run);
          sampled++;
        }
        long length = nextEnd(end + 1) - end;
        longSegment = length > distance ? length : 0;
        previousEnd = end;
      }
    }

    private long nextEnd(long position) {
      long index = (position - from) >>> 6;
      long word = ends.get(index) & -1L << (position - from);
      while (word == 0) {
        if (++index == ends.length()) {
          return firstEndBeyond;
        }
        word = ends.get(index);
      }
      return from + index * Long.SIZE + Long.numberOfTrailingZeros(word);
    }
  }
}
