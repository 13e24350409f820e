package dev.suffolk.engine.internal.docarray;

import dev.suffolk.arrays.DocumentArrayMethod;
import dev.suffolk.engine.internal.derive.RowArray;
import dev.suffolk.engine.internal.derive.SortedText;
import dev.suffolk.engine.internal.work.Workers;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.IntArray;
import dev.suffolk.memory.Width;
import dev.suffolk.memory.internal.RawArray;

/**
 * Computes document arrays. A suffix array that isn't the text's gives wrong values or an
 * exception, but never a wild access or an endless walk.
 */
public final class DocumentArrays {
  /** Walks that each thread of {@link DocumentArrayMethod#LF} advances at once. */
  public static final int DEFAULT_LANES = 64;

  private DocumentArrays() {}

  /**
   * Returns the array of a text in Suffolk's codes, at the narrowest width. {@code LOOKUP} never
   * reads the text and holds only a table; {@code LF} and {@code ISA} hold the array whole.
   */
  public static RowArray rows(
      DocumentArrayMethod method,
      Arena arena,
      IntArray text,
      long alphabetSize,
      IntArray sa,
      long documents,
      Workers workers) {
    if (method == DocumentArrayMethod.LOOKUP) {
      return lookUp(arena, sa, documents, workers);
    }
    IntArray da = IntArray.allocate(arena, sa.length(), Width.holding(documents));
    fill(method, SortedText.of(text, alphabetSize, sa), documents, da, DEFAULT_LANES, workers);
    return RowArray.of(da, workers);
  }

  /** Returns the array that {@code LOOKUP} gives, which needs no text. */
  public static RowArray lookUp(Arena arena, IntArray sa, long documents, Workers workers) {
    RawArray rows = RawArray.reading(sa);
    Separators separators = new Separators.InRows(rows.slice(1, 1 + documents), sa.length());
    return LookupMethod.rows(rows, separators, arena, workers);
  }

  /** Fills a whole array, given what {@link SortedText#countSeparators()} returns. */
  public static void fill(
      DocumentArrayMethod method,
      SortedText sorted,
      long separators,
      IntArray da,
      int lanes,
      Workers workers) {
    if (da.length() != sorted.length() || !da.width().holds(separators)) {
      throw new IllegalArgumentException(
          "the document array needs " + sorted.length() + " entries that can hold " + separators);
    }
    RawArray out = RawArray.writing(da);
    switch (method) {
      case LOOKUP ->
          LookupMethod.fill(sorted.sa(), Separators.of(sorted, separators), out, workers);
      case LF -> LfMethod.fill(sorted, out, lanes, workers);
      case ISA -> IsaMethod.fill(sorted, out, workers);
    }
  }
}
