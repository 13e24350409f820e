package dev.suffolk.engine.internal.sort;

import dev.suffolk.engine.internal.job.Span;
import dev.suffolk.engine.internal.job.Workers;
import dev.suffolk.engine.internal.sort.induce.Buckets;
import dev.suffolk.engine.internal.sort.induce.Inducer;
import dev.suffolk.engine.internal.sort.induce.LmsPlacement;
import dev.suffolk.engine.internal.sort.induce.Pass;
import dev.suffolk.engine.internal.sort.lms.Level;
import dev.suffolk.engine.internal.sort.lms.LmsPositions;
import dev.suffolk.engine.internal.sort.lms.Tuning;
import dev.suffolk.engine.internal.sort.naming.HashNaming;
import dev.suffolk.engine.internal.sort.naming.Reduction;
import dev.suffolk.engine.internal.sort.naming.SortNaming;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.IntArray;
import dev.suffolk.memory.Width;
import dev.suffolk.memory.internal.RawArray;
import org.jspecify.annotations.Nullable;

/**
 * Sorts the suffixes of a collection in linear time, by induced sorting (Nong, Zhang and Chan).
 *
 * <p>A suffix is <em>smaller</em> or <em>larger</em> than the one that follows it. A smaller one
 * just after a larger one is leftmost smaller (LMS), and an LMS substring runs from one such
 * position to the next. Naming those substrings gives a text at most half as long, which is again a
 * collection. Its order is that of the LMS suffixes, from which two passes induce all the others.
 *
 * <p>Each level works within the suffix array, and borrows the largest part of it that the levels
 * above leave unused.
 */
public final class SuffixSorter {
  private static final int SPARE_A_MASK = 4;

  private final Workers workers;
  private final Tuning tuning;

  SuffixSorter(Workers workers, Tuning tuning) {
    this.workers = workers;
    this.tuning = tuning;
  }

  /**
   * Fills {@code sa}. The text is trusted to hold codes below {@code alphabetSize}, and to end in
   * its only terminator.
   */
  public static void sort(IntArray text, long alphabetSize, IntArray sa, Workers workers) {
    new SuffixSorter(workers, Tuning.forThreads(workers.count())).sort(text, alphabetSize, sa);
  }

  /** Does the same as one step of a longer algorithm. */
  public static void sort(IntArray text, long alphabetSize, IntArray sa, Span span) {
    new SuffixSorter(span.workers(), Tuning.forThreads(span.workers().count()))
        .sortWithin(span, text, alphabetSize, sa);
  }

  /**
   * Does the same for the names of another text's phrases. Counters go in some spare entries, which
   * makes large alphabets quicker.
   */
  public static void sortNames(
      RawArray text, long alphabetSize, RawArray sa, RawArray spare, Span span) {
    new SuffixSorter(span.workers(), Tuning.forThreads(span.workers().count()))
        .sort(new Level(text, alphabetSize, sa, spare, 1), span);
  }

  void sort(IntArray text, long alphabetSize, IntArray sa) {
    sortWithin(Span.whole(workers), text, alphabetSize, sa);
  }

  private void sortWithin(Span span, IntArray text, long alphabetSize, IntArray sa) {
    if (sa.length() != text.length() || sa.width().bits() < 32 || !sa.width().holds(sa.length())) {
      throw new IllegalArgumentException(
          "the suffix array needs one entry a symbol, of 32 bits below 2^32 symbols or else 64");
    }
    RawArray rows = RawArray.writing(sa);
    Level top = new Level(RawArray.reading(text), alphabetSize, rows, rows.slice(0, 0), 0);
    sort(top, span);
  }

  private void sort(Level given, Span span) {
    if (given.length() == 1) {
      given.sa().set(0, 0);
      return;
    }
    // Where there is room to spare, the types are kept, and not worked out again for each scan.
    RawArray spare = given.spare().as(Width.BITS_64);
    long words = LmsPositions.masksFor(given.length());
    RawArray masks = spare.length() < SPARE_A_MASK * words ? null : spare.slice(0, words);
    Level level = masks == null ? given : given.withSpare(spare.slice(words, spare.length()));
    LmsPositions lms = new LmsPositions(level.text(), false, masks, workers, tuning.chunkSymbols());
    sortLmsSuffixes(level, lms, span.part(0, 0.6));
    try (Arena arena = new Arena()) {
      Buckets buckets = Buckets.of(level, lms, arena, workers, tuning);
      LmsPlacement.place(level, lms.count(), buckets, workers);
      new Inducer(level, buckets, Pass.LARGER, workers, tuning).induce(span.part(0.6, 0.8));
      new Inducer(level, buckets, Pass.SMALLER, workers, tuning).induce(span.part(0.8, 1));
    }
  }

  /** Leaves the LMS positions at the front of the suffix array, in order of their suffixes. */
  private void sortLmsSuffixes(Level level, LmsPositions lms, Span span) {
    try (Arena arena = new Arena()) {
      Reduction reduction = reduce(level, lms, arena);
      span.report(0.3);
      if (reduction != null) {
        sort(reduction.level(), span.part(0.3, 0.95));
        reduction.expand();
      }
    }
  }

  /** Returns the shorter problem, or null if naming has already sorted the LMS suffixes. */
  private @Nullable Reduction reduce(Level level, LmsPositions lms, Arena arena) {
    Reduction hashed = HashNaming.reduce(level, lms, workers, tuning);
    return hashed != null ? hashed : SortNaming.reduce(level, lms, arena, workers, tuning);
  }
}
