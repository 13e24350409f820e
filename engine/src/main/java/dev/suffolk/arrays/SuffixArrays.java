package dev.suffolk.arrays;

import dev.suffolk.Resources;
import dev.suffolk.arrays.CallArrays.Use;
import dev.suffolk.arrays.Derivation.Derived;
import dev.suffolk.engine.internal.construct.WholeSort;
import dev.suffolk.engine.internal.derive.ArrayVerifier;
import dev.suffolk.engine.internal.job.Job;
import dev.suffolk.error.BadInputException;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.IntArray;
import dev.suffolk.memory.Width;
import dev.suffolk.memory.internal.RandomWrites;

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
 *
 * <p>Each array is either returned in an arena, or written to an array of yours. Yours may have any
 * width that holds the values, and may lie in a mapped file, which then holds the result. It is
 * refused with {@link IllegalArgumentException} if it is read-only, has the wrong length, is too
 * narrow, or overlaps an input. A call that would not fit in the machine's memory, or with all its
 * arrays within {@link Resources#withMemory}, throws {@link dev.suffolk.error.NoRoomException}.
 */
public final class SuffixArrays {
  private static final String SUFFIX_ARRAY = "the suffix array";

  private SuffixArrays() {}

  /** Returns the suffix array, with 32-bit entries below 2^32 symbols and 64-bit ones beyond. */
  public static IntArray sort(Arena arena, IntArray text, Resources resources) {
    Width width = Width.forPositions(text.length());
    new CallArrays(text).requireMemory(resources, "sorting", text.length() * width.bytes());
    IntArray sa = IntArray.allocate(arena, text.length(), width);
    sort(text, sa, resources);
    return sa;
  }

  /**
   * Fills a suffix array. One in a file is written as by {@link IntArray#writeAtRandom}.
   *
   * <p>It needs a third of a byte a symbol beside the two arrays. For 2^25 symbols or more it takes
   * up to about three bytes a symbol if they are free, which is quicker. {@link
   * Resources#withMemory} bounds that.
   */
  public static void sort(IntArray text, IntArray sa, Resources resources) {
    long length = text.length();
    CallArrays.requireShape(SUFFIX_ARRAY, sa, length, length - 1);
    CallArrays arrays = new CallArrays(text).add(SUFFIX_ARRAY, sa, Use.WRITTEN_AT_RANDOM);
    Width width = WorkingWidths.atLeast(sa.width(), length);
    long scratch = length / 3 + (width == sa.width() ? 0 : length * width.bytes());
    arrays.requireMemory(resources, "sorting", scratch);
    long alphabetSize = ArrayVerifier.alphabetSize(text);
    // Without a spare bit in each entry, the sorter keeps a bucket's bounds beside its cursor.
    long counters = width.holds(2 * length) ? alphabetSize : 3 * alphabetSize;
    arrays.requireMemory(resources, "sorting", scratch + counters * width.bytes());
    try (Job job = new Job(resources, () -> {});
        Arena arena = new Arena()) {
      job.phase("sorting");
      ArrayVerifier.firstFaultInText(text, alphabetSize, job.workers())
          .ifPresent(
              fault -> {
                throw new BadInputException(fault + "; it must hold one 0, at its end");
              });
      try (RandomWrites writes = RandomWrites.replacing(sa)) {
        IntArray rows =
            width == sa.width() ? writes.array() : IntArray.allocate(arena, length, width);
        WholeSort.sort(text, alphabetSize, rows, job);
        if (width != sa.width()) {
          WorkingWidths.copy(rows, writes.array());
        }
        writes.commit();
      }
    }
  }

  /** Proves that an array is the text's suffix array. */
  public static void verify(IntArray text, IntArray sa, Resources resources) {
    CallArrays arrays = new CallArrays(text).add(SUFFIX_ARRAY, sa, Use.READ);
    arrays.requireMemory(resources, "checking", 0);
    long alphabetSize = ArrayVerifier.alphabetSize(text);
    arrays.requireMemory(resources, "checking", ArrayVerifier.bytesHeld(alphabetSize));
    try (Job job = new Job(resources, () -> {})) {
      Derivation.verify(text, alphabetSize, sa, job);
    }
  }

  /** Returns what each suffix shares with the one in the row above, at the narrowest width. */
  public static IntArray lcp(Arena arena, IntArray text, IntArray sa, Resources resources) {
    return new Derivation(Derived.LCP, text, sa, resources).build(arena);
  }

  /** Fills the LCP array, front to back. One that proves too narrow is left as it was. */
  public static void lcp(IntArray text, IntArray sa, IntArray lcp, Resources resources) {
    new Derivation(Derived.LCP, text, sa, resources).fill(lcp);
  }

  /** Returns {@code BWT[i] = text[(SA[i] - 1) mod N]}. */
  public static IntArray bwt(Arena arena, IntArray text, IntArray sa, Resources resources) {
    return new Derivation(Derived.BWT, text, sa, resources).build(arena);
  }

  /** Fills the BWT, front to back. */
  public static void bwt(IntArray text, IntArray sa, IntArray bwt, Resources resources) {
    new Derivation(Derived.BWT, text, sa, resources).fill(bwt);
  }

  /** Returns the inverse: {@code ISA[SA[i]] = i}. */
  public static IntArray isa(Arena arena, IntArray text, IntArray sa, Resources resources) {
    return new Derivation(Derived.ISA, text, sa, resources).build(arena);
  }

  /** Fills the inverse. One in a file is written as by {@link IntArray#writeAtRandom}. */
  public static void isa(IntArray text, IntArray sa, IntArray isa, Resources resources) {
    new Derivation(Derived.ISA, text, sa, resources).fill(isa);
  }

  /** Returns {@code LF[i] = ISA[(SA[i] - 1) mod N]}. */
  public static IntArray lf(Arena arena, IntArray text, IntArray sa, Resources resources) {
    return new Derivation(Derived.LF, text, sa, resources).build(arena);
  }

  /** Fills the LF mapping, front to back. */
  public static void lf(IntArray text, IntArray sa, IntArray lf, Resources resources) {
    new Derivation(Derived.LF, text, sa, resources).fill(lf);
  }

  /** Returns {@code PSI[i] = ISA[(SA[i] + 1) mod N]}. */
  public static IntArray psi(Arena arena, IntArray text, IntArray sa, Resources resources) {
    return new Derivation(Derived.PSI, text, sa, resources).build(arena);
  }

  /** Fills PSI. One in a file is written as by {@link IntArray#writeAtRandom}. */
  public static void psi(IntArray text, IntArray sa, IntArray psi, Resources resources) {
    new Derivation(Derived.PSI, text, sa, resources).fill(psi);
  }
}
