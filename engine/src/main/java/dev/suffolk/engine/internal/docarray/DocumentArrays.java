package dev.suffolk.engine.internal.docarray;

import dev.suffolk.arrays.DocumentArrayMethod;
import dev.suffolk.engine.internal.derive.RowArray;
import dev.suffolk.engine.internal.derive.SortedText;
import dev.suffolk.engine.internal.job.Workers;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.IntArray;
import dev.suffolk.memory.Width;
import dev.suffolk.memory.internal.RawArray;
import dev.suffolk.succinct.BitVectorKind;

/**
 * Computes document arrays. A suffix array that isn't the text's gives wrong values or an
 * exception, but never a wild access or an endless walk.
 */
public final class DocumentArrays {
  /** Walks that each thread of {@link DocumentArrayMethod#LF} advances at once. */
  public static final int DEFAULT_LANES = 128;

  private DocumentArrays() {}

  /**
   * Returns the array of a text in Suffolk's codes, at the narrowest width. {@code LF} and {@code
   * ISA} hold it whole; the others compute each range as it is asked for, and never read the text.
   */
  public static RowArray rows(
      DocumentArrayMethod method,
      Arena arena,
      IntArray text,
      long alphabetSize,
      IntArray sa,
      long documents,
      Workers workers) {
    return rows(method, arena, SortedText.of(text, alphabetSize, sa), documents, workers);
  }

  /**
   * Returns the array in any order, given what {@link SortedText#countSeparators(Workers)} returns.
   */
  public static RowArray rows(
      DocumentArrayMethod method,
      Arena arena,
      SortedText sorted,
      long separators,
      Workers workers) {
    return switch (method) {
      case LOOKUP ->
          LookupMethod.rows(sorted.sa(), Separators.of(sorted, separators), arena, workers);
      case BIT_PLAIN, BIT_SD -> ranks(method, sorted, separators, arena, workers).rows();
      case LF, ISA -> {
        IntArray da = IntArray.allocate(arena, sorted.length(), Width.holding(separators));
        fill(method, sorted, separators, da, DEFAULT_LANES, workers);
        yield RowArray.of(da, workers);
      }
    };
  }

  /** Returns about how many bytes {@link #rows} holds. */
  public static long bytesHeld(
      DocumentArrayMethod method, long symbols, long separators, Width sa) {
    long whole = symbols * Width.holding(separators).bytes();
    return switch (method) {
      case LOOKUP -> LookupMethod.bytesHeld(symbols, separators);
      case BIT_PLAIN -> BitVectorMethod.plainBytes(symbols);
      case BIT_SD -> Math.min(symbols / 2, 8 * separators);
      case LF -> whole;
      case ISA -> whole + symbols * sa.bytes();
    };
  }

  /** Returns about how many bytes {@link #fill} takes, beside its arrays. */
  public static long workspace(
      DocumentArrayMethod method, SortedText sorted, long separators, Width sa, int threads) {
    return switch (method) {
      case LOOKUP -> 0;
      case LF -> LfMethod.counterBytes(sorted.alphabetSize(), sa, threads);
      case BIT_PLAIN, BIT_SD -> bytesHeld(method, sorted.length(), separators, sa);
      case ISA -> sorted.length() * sa.bytes();
    };
  }

  /** Returns the array that {@code LOOKUP} gives, which needs no text. */
  public static RowArray lookUp(Arena arena, IntArray sa, long documents, Workers workers) {
    RawArray rows = RawArray.reading(sa);
    Separators separators = new Separators.InRows(rows.slice(1, 1 + documents), sa.length());
    return LookupMethod.rows(rows, separators, arena, workers);
  }

  /**
   * Fills an array that is trusted to be as long as the text and to hold {@code separators}, which
   * {@link SortedText#countSeparators(Workers)} returns.
   */
  public static void fill(
      DocumentArrayMethod method,
      SortedText sorted,
      long separators,
      IntArray da,
      int lanes,
      Workers workers) {
    RawArray out = RawArray.writing(da);
    switch (method) {
      case LOOKUP ->
          LookupMethod.fill(sorted.sa(), Separators.of(sorted, separators), out, workers);
      case LF -> LfMethod.fill(sorted, out, lanes, workers);
      case ISA -> IsaMethod.fill(sorted, out, workers);
      case BIT_PLAIN, BIT_SD -> {
        try (Arena arena = new Arena()) {
          ranks(method, sorted, separators, arena, workers).fill(out);
        }
      }
    }
  }

  private static BitVectorMethod ranks(
      DocumentArrayMethod method, SortedText sorted, long count, Arena arena, Workers workers) {
    BitVectorKind kind =
        method == DocumentArrayMethod.BIT_SD ? BitVectorKind.eliasFano() : BitVectorKind.plain();
    return new BitVectorMethod(sorted.sa(), Separators.of(sorted, count), kind, arena, workers);
  }
}
