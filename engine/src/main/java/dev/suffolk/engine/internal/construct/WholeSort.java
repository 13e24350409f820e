package dev.suffolk.engine.internal.construct;

import dev.suffolk.engine.internal.job.Job;
import dev.suffolk.engine.internal.job.ResourceLimits;
import dev.suffolk.engine.internal.job.Span;
import dev.suffolk.engine.internal.kernel.Symbols;
import dev.suffolk.engine.internal.sort.SuffixSorter;
import dev.suffolk.engine.internal.sort.pfp.PrefixFreeParse;
import dev.suffolk.engine.internal.sort.pfp.Repetitiveness;
import dev.suffolk.engine.internal.sort.pfp.RowScan;
import dev.suffolk.engine.internal.sort.pfp.ScannedText;
import dev.suffolk.engine.internal.sort.pfp.Tuning;
import dev.suffolk.engine.internal.sort.scatter.ScatterTuning;
import dev.suffolk.engine.internal.sort.scatter.WholeScatter;
import dev.suffolk.memory.IntArray;
import dev.suffolk.memory.Width;
import java.util.OptionalInt;

/** Fills a caller's suffix array by the quickest method that suits the text and fits in memory. */
public final class WholeSort {
  private static final long BLOCK_ROWS = 1 << 22;

  private WholeSort() {}

  /** Trusts the text, as {@link SuffixSorter#sort} does. */
  public static void sort(IntArray text, long alphabetSize, IntArray sa, Job job) {
    Span span = Span.whole(job.workers());
    // The suffix array's own pages may not be resident yet.
    long spare =
        text.length() < ScatterTuning.USUAL.leastSymbols()
            ? 0
            : ResourceLimits.spareMemory(job.resources(), 0) - sa.segment().size();
    if (spare <= 0
        || !(byLongPhrases(text, alphabetSize, sa, spare, span)
            || WholeScatter.sort(text, alphabetSize, sa, spare, ScatterTuning.USUAL, span))) {
      SuffixSorter.sort(text, alphabetSize, sa, span);
    }
  }

  private static boolean byLongPhrases(
      IntArray text, long alphabetSize, IntArray sa, long spare, Span span) {
    boolean isCollection =
        text.width() == Width.BITS_8 && text.get(text.length() - 2) == Symbols.SEPARATOR;
    OptionalInt length =
        isCollection
            ? Repetitiveness.phraseLength(ScannedText.resident(text), span.part(0, 0))
            : OptionalInt.empty();
    if (length.isEmpty()) {
      return false;
    }
    var shape =
        new PrefixFreeParse.Shape(
            text.length(), (int) alphabetSize, false, Tuning.of(length.getAsInt()), null);
    try (PrefixFreeParse parse =
        PrefixFreeParse.of(
            ScannedText.resident(text),
            shape,
            Math.min(spare, PhraseRows.MOST_BYTES_A_SYMBOL * text.length()),
            span.part(0, 0.7))) {
      if (parse == null) {
        return false;
      }
      RowScan scan = parse.rows(span.workers());
      for (long row = 0; row < sa.length(); row += BLOCK_ROWS) {
        scan.fill(row, sa.slice(row, Math.min(sa.length(), row + BLOCK_ROWS)), null, null);
        span.part(0.7, 1).report((double) row / sa.length());
      }
      return true;
    }
  }
}
