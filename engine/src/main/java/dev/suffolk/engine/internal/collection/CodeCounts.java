package dev.suffolk.engine.internal.collection;

import dev.suffolk.engine.internal.job.Job;
import dev.suffolk.engine.internal.kernel.Gather;
import dev.suffolk.engine.internal.kernel.Symbols;
import dev.suffolk.io.internal.part.Paging;
import dev.suffolk.memory.IntArray;
import dev.suffolk.memory.internal.RawArray;
import java.util.Arrays;
import java.util.function.Function;

/** Counts the values of a text. */
public final class CodeCounts {
  private static final int GRAIN = 1 << 18;

  /** Spreads the counts of a run of one symbol, whose increments would wait on each other. */
  private static final int COPIES = 4;

  private CodeCounts() {}

  /** Returns how often each code occurs, and throws what {@code blame} makes if that can't be. */
  public static long[] of(
      IntArray text, int codes, long documents, Function<String, RuntimeException> blame, Job job) {
    long[] totals = histogram(text, true, job);
    if (Arrays.stream(totals, codes, totals.length).anyMatch(count -> count != 0)) {
      throw blame.apply("it holds codes that its alphabet lacks");
    }
    if (totals[Symbols.TERMINATOR] != 1 || totals[Symbols.SEPARATOR] != documents) {
      throw blame.apply("its separators and terminator don't suit its documents");
    }
    return Arrays.copyOf(totals, codes);
  }

  /** Counts every value of 8 or 16 bits. A paged text is left no more resident than it was. */
  static long[] histogram(IntArray text, boolean paged, Job job) {
    long[] totals = new long[1 << text.width().bits()];
    Paging.Visitor<RuntimeException> count =
        (first, piece) -> {
          job.workers()
              .forRanges(
                  piece.length(),
                  GRAIN,
                  (from, to, worker) -> add(RawArray.reading(piece.slice(from, to)), totals));
          job.progress(first + piece.length(), text.length());
        };
    if (paged) {
      Paging.forEach(text, 0, text.length(), count);
    } else {
      count.visit(0, text);
    }
    return totals;
  }

  private static void add(RawArray piece, long[] totals) {
    int[] counts = new int[COPIES * totals.length];
    for (long from = 0; from < piece.length(); from += Gather.BLOCK) {
      addBlock(piece, from, (int) Math.min(Gather.BLOCK, piece.length() - from), counts);
    }
    synchronized (totals) {
      for (int i = 0; i < counts.length; i++) {
        totals[i / COPIES] += counts[i];
      }
    }
  }

  private static void addBlock(RawArray text, long from, int count, int[] counts) {
    for (int i = 0; i < count; i++) {
      counts[COPIES * (int) text.get(from + i) + (i & (COPIES - 1))]++;
    }
  }
}
