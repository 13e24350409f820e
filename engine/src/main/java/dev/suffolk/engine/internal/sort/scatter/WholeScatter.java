package dev.suffolk.engine.internal.sort.scatter;

import dev.suffolk.engine.internal.job.Span;
import dev.suffolk.memory.IntArray;

/** Fills a whole suffix array by the scatter method, which first uses that array as its scratch. */
public final class WholeScatter {

  private static final int STEPS = 16;

  private WholeScatter() {}

  /** Returns false, with the array undefined, if {@link PhraseParse#read} declines the text. */
  public static boolean sort(
      IntArray text, long alphabetSize, IntArray sa, long memory, ScatterTuning tuning, Span span) {
    try (PhraseParse parse = new PhraseParse(text.length(), sa.segment(), tuning)) {
      if (!parse.read(text, alphabetSize, memory, span.part(0, 0.2))) {
        return false;
      }
      Scatter scatter = parse.sort(span.part(0.2, 0.8));

      for (long row = 0; row < sa.length(); ) {
        Scatter.Window window = scatter.next(sa.slice(row, sa.length()), null);
        for (int step = 1; step <= STEPS; step++) {
          double share = (double) step / STEPS;
          span.workers().forEach(window.slices(), (slice, worker) -> window.fill(slice, share));
        }
        row += window.length();
        span.part(0.8, 1).report((double) row / sa.length());
      }
      return true;
    }
  }
}
