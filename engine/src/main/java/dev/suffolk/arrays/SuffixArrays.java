package dev.suffolk.arrays;

import dev.suffolk.Resources;
import dev.suffolk.engine.internal.derive.ArrayVerifier;
import dev.suffolk.engine.internal.derive.DerivedArrays;
import dev.suffolk.engine.internal.derive.Positions;
import dev.suffolk.engine.internal.derive.RowArray;
import dev.suffolk.engine.internal.job.Job;
import dev.suffolk.engine.internal.sort.SuffixSorter;
import dev.suffolk.engine.internal.work.Workers;
import dev.suffolk.error.BadInputException;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.IntArray;
import dev.suffolk.memory.Width;

/**
 * The suffix array of a text, and the arrays that follow from it, all in linear time.
 *
 * <p>A text is an array of any width. It ends in the terminator, 0, which occurs nowhere else. Each
 * 1 is a separator: separators sort by position, and no common prefix passes one. Letters are the
 * integers from 2. Each method keeps a few counters for every value up to the highest letter, so an
 * integer alphabet should be dense.
 *
 * <p>A text that breaks these rules, or a suffix array that isn't the text's, is refused with
 * {@link BadInputException}. Arrays must not change while a method runs.
 */
public final class SuffixArrays {
  private SuffixArrays() {}

  /** Returns the suffix array, with 32-bit entries below 2^32 symbols and 64-bit ones beyond. */
  public static IntArray sort(Arena arena, IntArray text, Resources resources) {
    IntArray sa = IntArray.allocate(arena, text.length(), Width.forPositions(text.length()));
    sort(text, sa, resources);
    return sa;
  }

  /**
   * Fills a suffix array of 32 or 64 bits. It is written at random, so it should be in anonymous
   * memory and not in a file.
   */
  public static void sort(IntArray text, IntArray sa, Resources resources) {
    try (Job job = new Job(resources, () -> {})) {
      job.phase("sorting");
      long alphabetSize = ArrayVerifier.alphabetSize(text);
      ArrayVerifier.firstFaultInText(text, alphabetSize, job.workers())
          .ifPresent(
              fault -> {
                throw new BadInputException(fault + "; it must hold one 0, at its end");
              });
      SuffixSorter.sort(text, alphabetSize, sa, job.workers());
    }
  }

  /** Proves that an array is the text's suffix array. */
  public static void verify(IntArray text, IntArray sa, Resources resources) {
    try (Job job = new Job(resources, () -> {})) {
      verify(text, ArrayVerifier.alphabetSize(text), sa, job);
    }
  }

  /** Returns what each suffix shares with the one in the row above, at the narrowest width. */
  public static IntArray lcp(Arena arena, IntArray text, IntArray sa, Resources resources) {
    return derive(DerivedArrays::lcp, arena, text, sa, resources);
  }

  /** Returns {@code BWT[i] = text[(SA[i] - 1) mod N]}. */
  public static IntArray bwt(Arena arena, IntArray text, IntArray sa, Resources resources) {
    return derive(DerivedArrays::bwt, arena, text, sa, resources);
  }

  /** Returns the inverse: {@code ISA[SA[i]] = i}. */
  public static IntArray isa(Arena arena, IntArray text, IntArray sa, Resources resources) {
    return derive(DerivedArrays::isa, arena, text, sa, resources);
  }

  /** Returns {@code LF[i] = ISA[(SA[i] - 1) mod N]}. */
  public static IntArray lf(Arena arena, IntArray text, IntArray sa, Resources resources) {
    return derive(DerivedArrays::lf, arena, text, sa, resources);
  }

  /** Returns {@code PSI[i] = ISA[(SA[i] + 1) mod N]}. */
  public static IntArray psi(Arena arena, IntArray text, IntArray sa, Resources resources) {
    return derive(DerivedArrays::psi, arena, text, sa, resources);
  }

  @FunctionalInterface
  private interface Derivation {
    RowArray rows(Arena arena, IntArray text, long alphabetSize, IntArray sa, Workers workers);
  }

  private static IntArray derive(
      Derivation derivation, Arena arena, IntArray text, IntArray sa, Resources resources) {
    try (Job job = new Job(resources, () -> {});
        Arena scratch = new Arena()) {
      long alphabetSize = ArrayVerifier.alphabetSize(text);
      verify(text, alphabetSize, sa, job);
      job.phase("deriving");
      RowArray rows = derivation.rows(scratch, text, alphabetSize, sa, job.workers());
      IntArray array = IntArray.allocate(arena, rows.length(), rows.width());
      rows.fill(0, array);
      return array;
    }
  }

  private static void verify(IntArray text, long alphabetSize, IntArray sa, Job job) {
    job.phase("checking");
    Positions.requireNoFault(
        ArrayVerifier.firstFaultInSuffixArray(text, alphabetSize, sa, job.workers()));
  }
}
