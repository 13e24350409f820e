package dev.suffolk.engine.internal.stream;

import dev.suffolk.engine.internal.Symbols;
import dev.suffolk.engine.internal.job.Job;
import dev.suffolk.io.internal.part.Paging;
import dev.suffolk.memory.IntArray;
import dev.suffolk.memory.internal.RawArray;
import java.util.Arrays;
import java.util.function.Function;

/** Counts the codes of a mapped text. */
public final class CodeCounts {
  private static final int GRAIN = 1 << 18;

  private CodeCounts() {}

  /** Returns how often each code occurs, and throws what {@code blame} makes if that can't be. */
  public static long[] of(
      IntArray text, int codes, long documents, Function<String, RuntimeException> blame, Job job) {
    // One more entry takes the codes that are out of range.
    long[] totals = new long[codes + 1];
    Paging.forEach(
        text,
        0,
        text.length(),
        (first, piece) -> {
          job.workers()
              .forRanges(
                  piece.length(),
                  GRAIN,
                  (from, to, worker) -> add(RawArray.reading(piece.slice(from, to)), totals));
          job.progress(first, text.length());
        });
    if (totals[codes] != 0) {
      throw blame.apply("it holds codes that its alphabet lacks");
    }
    if (totals[Symbols.TERMINATOR] != 1 || totals[Symbols.SEPARATOR] != documents) {
      throw blame.apply("its separators and terminator don't suit its documents");
    }
    return Arrays.copyOf(totals, codes);
  }

  private static void add(RawArray piece, long[] totals) {
    int[] counts = new int[totals.length];
    for (int i = 0, size = (int) piece.length(); i < size; i++) {
      counts[(int) Math.min(piece.get(i), counts.length - 1L)]++;
    }
    synchronized (totals) {
      Arrays.setAll(totals, code -> totals[code] + counts[code]);
    }
  }
}
